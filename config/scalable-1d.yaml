# The paper's ring, right from its own size to nine times that.
# The fittest replicates of each stage go on to the next. docs/scaling.md has the outcome.
name: scalable-1d
publish_as: scalable-1d

treatments:
  - name: start
    shape: [35]
    radius: 2
    replicates: 4
    analyse: false
    evolution: {updates: 40, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4}
  - name: scalable-1d
    shape: [35]
    radius: 2
    replicates: 3
    evolution: {after: start, updates: 70, sizes: 35-315, max_steps: 300, codon_cost: 5.0e-6}

machine: {hidden: 31, fan_in: [1, 8], fan_out: [1, 9]}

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
