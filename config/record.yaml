# The search for the best machine at 149 cells, on binomial ICs, under the strict criterion.
# The fittest replicates of each ring go on to a larger one.
name: record
preset: strong

treatments:
  - name: ring-35
    shape: [35]
    radius: 3
    replicates: 32
    evolution: {updates: 200, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4}
  - name: ring-51
    shape: [51]
    radius: 3
    replicates: 16
    evolution: {after: ring-35, updates: 300, codon_cost: 5.0e-5}
  - name: ring-75
    shape: [75]
    radius: 3
    replicates: 8
    evolution: {after: ring-51, updates: 400, codon_cost: 3.0e-5}
  - name: ring-105
    shape: [105]
    radius: 3
    replicates: 4
    evolution: {after: ring-75, updates: 300, codon_cost: 2.0e-5}
  - name: ring-149
    shape: [149]
    radius: 3
    replicates: 4
    evolution: {after: ring-105, updates: 400, codon_cost: 1.0e-5}

machine: {hidden: 24, fan_in: [1, 6], signals: 0}
evolution: {samples: 1024, rounds: 2, sizes: null}

accuracy: {samples: 20000}
best: {samples: 20000}
scaling: {factors: [1, 3], samples: 500}
baselines: {cells: [35, 149]}
