# A grid of radius 1 that is right for any sides from 17 to 31.
# The fittest replicates of each stage go on to the next. docs/scaling.md has the outcome.
name: record-2d
publish_as: record-2d

treatments:
  - name: start
    shape: [21, 21]
    radius: 1
    replicates: 8
    analyse: false
    evolution: {updates: 60, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4, sizes: 7-7}
  - name: small
    shape: [21, 21]
    radius: 1
    replicates: 4
    evolution: {after: start, updates: 80, sizes: 7-17, max_steps: 200}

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
