# The search for the best machine at 149 cells, on binomial ICs, under the strict criterion.
# The fittest replicates of each ring go on to a larger one. docs/champion.md has the outcome.
name: record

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

machine: {hidden: 24, fan_in: [1, 6], fan_out: [1, 1]}

evolution:
  population: 72
  replacement_rate: 0.83
  samples: 1024
  ics: binomial
  criterion: strict
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  rounds: 2
  distinct: true

accuracy: {samples: 20000, criterion: strict}
best: {samples: 20000}
knockout: {criterion: strict}
parts: {criterion: strict}
scaling: {factors: [1, 3], samples: 500, criterion: strict}
baselines: {cells: [35, 149]}
