# The paper's block, right from its own size to nine times that.
# The fittest replicates of each stage go on to the next.
name: scalable-3d
publish_as: scalable-3d
preset: strong

treatments:
  - name: start
    shape: [5, 3, 3]
    radius: 1
    replicates: 8
    analyse: false
    evolution: {updates: 60, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4}
  - name: small
    shape: [5, 3, 3]
    radius: 1
    replicates: 4
    analyse: false
    evolution: {after: start, updates: 80, sizes: 5x3x3-12x7x7, max_steps: 120}
  - name: middle
    shape: [5, 3, 3]
    radius: 1
    replicates: 4
    analyse: false
    evolution: {after: small, updates: 80, sizes: 5x3x3-25x15x15, max_steps: 200, codon_cost: 1.0e-5}
  - name: scalable-3d
    shape: [5, 3, 3]
    radius: 1
    replicates: 3
    evolution: {after: middle, updates: 100, sizes: 5x3x3-45x27x27, max_steps: 300, codon_cost: 5.0e-6}

accuracy: {samples: 10000}
scaling: {samples: 1000}
best: {by: scaling, samples: 10000}
scorecard:
  shapes: [5x3x3, 10x6x6, 15x9x9, 20x12x12, 25x15x15, 30x18x18, 35x21x21, 40x24x24, 45x27x27, 55x33x33]
  samples: 4000
sizes: {others: 150, samples: 500}
leave_out: [knockout, parts, rule_density, difficulty, robustness, healing, wound, memory, baselines]
