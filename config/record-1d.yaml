# A ring of radius 3 that is right at every size from 149 to 999 cells.
# The fittest replicates of each stage go on to the next.
name: record-1d
publish_as: record-1d
preset: strong

treatments:
  - &ring
    name: start
    shape: [149]
    radius: 3
    replicates: 10
    analyse: false
    evolution: {updates: 25, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4, sizes: 35-35}
  # Few steps on a small ring ask for the speed that a large ring will need, at a fraction of the cost.
  - <<: *ring
    name: hurried
    replicates: 8
    evolution: {after: start, updates: 150, sizes: 49-119, max_steps: 55, codon_cost: 1.0e-5}
  - <<: *ring
    name: middle
    replicates: 4
    evolution: {after: hurried, updates: 150, sizes: 149-299, max_steps: 135, codon_cost: 5.0e-6}
  - <<: *ring
    name: large
    replicates: 3
    evolution: {after: middle, updates: 100, sizes: 499-999, max_steps: 450, codon_cost: 2.0e-6}
  - <<: *ring
    name: largest
    replicates: 3
    evolution: {after: large, updates: 100, sizes: 899-999, max_steps: 470, codon_cost: 2.0e-6}
  # With more steps, the clock would decide only after a run on 149 cells has ended.
  - <<: *ring
    name: record-1d
    replicates: 3
    analyse: true
    evolution: {after: largest, updates: 100, sizes: 899-999, samples: 1536, max_steps: 430, codon_cost: 1.0e-6}

# The three timers take all the hidden variables, so memory is a clock and nothing else.
machine: {hidden: 30, fan_in: [1, 9], fan_out: [1, 10], signals: 0}
evolution: {samples: 768, timers: 3}

accuracy: {samples: 10000}
scaling: {factors: [1, 2, 4, 6], samples: 2000}
best: {by: scaling, samples: 10000}
scorecard: {shapes: [35, 75, 149, 599, 999, 1999, 3999], samples: 50000}
sizes: {range: 149-999, samples: 2000}
baselines: {cells: [35, 75, 149, 299, 599, 999], samples: 20000}
leave_out: [knockout, parts, rule_density, difficulty, robustness, healing, wound, memory]
