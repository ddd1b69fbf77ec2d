# A ring machine, taught to turn its particles on ever larger grids.
# The fittest replicates of each stage go on to the next.
name: signals-2d
publish_as: signals-2d

treatments:
  - name: ring
    shape: [35]
    radius: 1
    replicates: 8
    analyse: false
    machine: {hidden: 0, fan_in: [1, 5], fan_out: [1, 1]}
    evolution: {updates: 150, ics: binomial, timers: 0, sizes: 11-45, max_steps: null, codon_cost: 1.0e-4}
  - name: small
    shape: [7, 7]
    radius: 1
    replicates: 6
    analyse: false
    evolution: {after: ring, updates: 300, sizes: 5-14, max_steps: 400}
  - name: middle
    shape: [7, 7]
    radius: 1
    replicates: 2
    analyse: false
    machine: &roomy {hidden: 32, fan_in: [1, 7], fan_out: [1, 8]}
    evolution: {after: small, updates: 150, timers: 4, sizes: 6-36, max_steps: 900, codon_cost: 1.0e-5}

machine: {hidden: 21, signals: 2, fan_in: [1, 6], fan_out: [1, 7]}

evolution:
  population: 72
  replacement_rate: 0.83
  samples: 384
  ics: binomial+closest
  criterion: strict
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  rounds: 3
  distinct: true
  timers: 3
  codon_cost: 2.0e-5
