# The paper's grid, right from its own size to nine times that.
# The fittest replicates of each stage go on to the next.
name: scalable-2d
publish_as: scalable-2d
preset: strong

treatments:
  - name: start
    shape: [7, 7]
    radius: 2
    replicates: 8
    analyse: false
    evolution: {updates: 60, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4}
  - name: small
    shape: [7, 7]
    radius: 2
    replicates: 4
    analyse: false
    evolution: {after: start, updates: 80, sizes: 7-21, max_steps: 150}
  - name: scalable-2d
    shape: [7, 7]
    radius: 2
    replicates: 3
    analyse: false
    evolution: {after: small, updates: 250, sizes: 7-63, max_steps: 400, codon_cost: 5.0e-6}
  # The end of a range is seldom drawn, so this one begins below the paper's size.
  - name: polished
    shape: [7, 7]
    radius: 2
    replicates: 3
    evolution: {after: scalable-2d, updates: 50, sizes: 6-63, rounds: 4, samples: 2048, max_steps: 400, codon_cost: 2.0e-6}

accuracy: {samples: 10000}
scaling: {samples: 2000}
best: {by: scaling, samples: 10000}
scorecard: {shapes: [7, 14, 21, 28, 35, 42, 49, 56, 63, 84], samples: 10000}
sizes: {range: 7-63}
leave_out: [knockout, parts, rule_density, difficulty, robustness, healing, wound, memory, baselines]
