# What each idea in record.yaml is worth: its first two rings in short, without one idea at a time.
# docs/champion.md has the outcome.
name: ablations
replicates: 10

treatments:
  - {name: first, shape: [35], radius: 3}
  - {name: first-no-memory, shape: [35], radius: 3, machine: {hidden: 0}}
  - {name: first-no-cost, shape: [35], radius: 3, evolution: {codon_cost: 0}}
  - {name: first-no-distinct, shape: [35], radius: 3, evolution: {distinct: false}}
  - name: first-no-rescore
    shape: [35]
    radius: 3
    evolution: {distinct: false, rescore: false, ancestors: 10}
  - {name: first-no-symmetry, shape: [35], radius: 3, evolution: {symmetric: false}}
  - name: first-no-gates # codon mutation, on short genomes of a few gates
    shape: [35]
    radius: 3
    machine: {hidden: 4, fan_in: [4, 4], fan_out: [2, 2]}
    evolution:
      symmetric: false
      mutation: codons
      initial_genome_size: 300
      min_genome_size: 100
      max_genome_size: 1000
      initial_gates: 8
      indel_rate: 0.2
      indel_size: [8, 64]

  - &second
    name: second
    shape: [51]
    radius: 3
    replicates: 8
    evolution: &on
      {after: first, updates: 200, ics: binomial, samples: 1024, rounds: 2, codon_cost: 5.0e-5}
  - {<<: *second, name: second-no-distinct, evolution: {<<: *on, distinct: false}}
  - {<<: *second, name: second-no-rounds, evolution: {<<: *on, rounds: 1}}
  - {<<: *second, name: second-no-first, evolution: {<<: *on, after: null}}

machine: {hidden: 24, fan_in: [1, 6], fan_out: [1, 1]}

evolution:
  population: 72
  replacement_rate: 0.83
  updates: 200
  samples: 256
  ics: mix
  criterion: strict
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  distinct: true
  codon_cost: 1.0e-4

accuracy: {samples: 20000, criterion: strict}
best: {samples: 20000}
knockout: {criterion: strict}
parts: {criterion: strict}
scaling: {factors: [1, 3], samples: 500, criterion: strict}
baselines: {cells: [35, 149]}
