# A ring machine, taught to turn its particles on ever larger grids.
# The fittest replicates of each stage go on to the next.
name: signals-2d
publish_as: signals-2d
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
    replicates: 2
    machine: {}
    evolution: {after: small, updates: 150, sizes: 6-36, max_steps: 900, codon_cost: 1.0e-5}
  # Small odd sides resonate with the timers most, so each update tries eight such grids.
  - <<: *grid
    name: odd
    replicates: 1
    machine: {}
    evolution: {after: middle, updates: 150, sizes: 7-21, odd_sides: true, rounds: 8, samples: 1024}
  - name: signals-2d
    shape: [21, 21]
    radius: 1
    replicates: 2
    evolution: {after: odd, updates: 70, sizes: 6-63, max_steps: 1000, rounds: 8, samples: 1024}

machine: {hidden: 32, signals: 2, fan_in: [1, 7], fan_out: [1, 8]}
evolution: {samples: 384, ics: binomial+closest, timers: 4, codon_cost: 2.0e-6}

accuracy: {samples: 2000, ics: closest}
best: {samples: 10000}
scorecard: {shapes: [7, 14, 21, 28, 35, 42, 49, 56, 63], samples: 5000}
sizes: {range: 7-63, others: 4000, samples: 256}  # every lattice of the range
leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density, scaling, wound]
