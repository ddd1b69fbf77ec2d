# The first stages of signals-2d.yaml, then the same lesson in a third dimension.
name: signals-3d
publish_as: signals-3d
preset: strong

treatments:
  - name: ring
    shape: [35]
    radius: 1
    replicates: 8
    analyse: false
    machine: {hidden: 0, fan_in: [1, 5], fan_out: [1, 1]}
    evolution: {updates: 150, ics: binomial, timers: 0, sizes: 11-45, codon_cost: 1.0e-4}
  - &grid
    name: small
    shape: [7, 7]
    radius: 1
    replicates: 6
    analyse: false
    machine: {hidden: 21, fan_in: [1, 6], fan_out: [1, 7]}
    evolution: {after: ring, updates: 300, timers: 3, sizes: 5-14, max_steps: 400, codon_cost: 2.0e-5}
  - <<: *grid
    name: middle
    replicates: 1
    machine: {hidden: 32, fan_in: [1, 7], fan_out: [1, 8]}
    evolution: {after: small, updates: 150, sizes: 6-36, max_steps: 900, codon_cost: 1.0e-5}
  # Larger blocks cost ten times as much, and a cap on their steps trades accuracy for speed.
  - name: small-blocks
    shape: [5, 3, 3]
    radius: 1
    replicates: 4
    evolution: {after: middle, updates: 200, sizes: 3-8, max_steps: 400, codon_cost: 1.0e-5}
    scorecard:
      shapes: [5x3x3, 10x6x6, 15x9x9, 20x12x12, 25x15x15, 30x18x18, 35x21x21, 40x24x24, 45x27x27]
      samples: 1000

machine: {hidden: 36, signals: 2, fan_in: [1, 8], fan_out: [1, 9]}
evolution: {samples: 384, ics: binomial+closest, timers: 4, codon_cost: 2.0e-6}

accuracy: {samples: 256, ics: closest}
best: {samples: 10000}
sizes: {range: 3-27, others: 250, samples: 256}
leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density, scaling, wound]
