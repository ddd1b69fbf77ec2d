# A ring machine that is right at every size.
name: exact-1d
publish_as: exact-1d
replicates: 8

treatments:
  - {name: exact-1d, shape: [35], radius: 1}

machine: {hidden: 0, signals: 2, fan_in: [1, 5], fan_out: [1, 1]}

evolution:
  population: 72
  replacement_rate: 0.83
  updates: 200
  samples: 384
  ics: binomial
  criterion: strict
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  rounds: 3
  distinct: true
  codon_cost: 1.0e-4
  sizes: 11-45
  lineage: true
