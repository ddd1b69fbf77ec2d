# A grid of radius 1 that is right for any sides from 17 to 31.
# The fittest replicates of each stage go on to the next.
name: record-2d
publish_as: record-2d
preset: strong

treatments:
  - &grid
    name: start
    shape: [21, 21]
    radius: 1
    replicates: 20
    analyse: false
    evolution: {updates: 60, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4, sizes: 7-7}
  - <<: *grid
    name: small
    replicates: 9
    evolution: {after: start, updates: 100, sizes: 9-15, max_steps: 200, codon_cost: 1.0e-5}
  - <<: *grid
    name: middle
    replicates: 4
    evolution: {after: small, updates: 100, sizes: 15-23, max_steps: 300, codon_cost: 5.0e-6}
  - <<: *grid
    name: record-2d
    replicates: 3
    analyse: true
    evolution: {after: middle, updates: 60, sizes: 17-31, max_steps: 400, codon_cost: 5.0e-6}

machine: {hidden: 34, fan_in: [1, 9], fan_out: [1, 10]}

accuracy: {samples: 10000}
scaling: {factors: [1, 2], samples: 2000}
best: {by: accuracy, samples: 10000}
scorecard: {shapes: [11, 17, 21, 31, 45, 63], samples: 100000}
sizes: {samples: 2000}
leave_out: [knockout, parts, rule_density, difficulty, robustness, healing, wound, memory]
