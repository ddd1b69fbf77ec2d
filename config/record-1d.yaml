# A ring of radius 3 that is right at every size from 149 to 999 cells.
# The fittest replicates of each stage go on to the next. docs/scaling.md has the outcome.
name: record-1d
publish_as: record-1d

treatments:
  - name: start
    shape: [149]
    radius: 3
    replicates: 4
    analyse: false
    evolution: {updates: 40, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4, sizes: 35-35}
  - name: small
    shape: [149]
    radius: 3
    replicates: 3
    analyse: false
    evolution: {after: start, updates: 40, sizes: 35-149}
  - name: record-1d
    shape: [149]
    radius: 3
    replicates: 3
    evolution: {after: small, updates: 60, sizes: 149-999, max_steps: 450, codon_cost: 2.0e-6}

machine: {hidden: 34, fan_in: [1, 9], fan_out: [1, 10]}

evolution:
  population: 72
  replacement_rate: 0.83
  samples: 768
  ics: binomial
  criterion: strict
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  rounds: 3
  distinct: true
  timers: 3
  codon_cost: 2.0e-5
