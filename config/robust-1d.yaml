# A ring of radius 3 that bears one skipped update in ten; and the same search without memory.
# The fittest replicates of each stage go on to the next.
name: robust-1d
publish_as: robust-1d
preset: strong

treatments:
  - &start
    name: start
    shape: [35]
    radius: 3
    replicates: 6
    analyse: false
    evolution: {updates: 80, samples: 1024, codon_cost: 5.0e-5}
  - &middle
    <<: *start
    name: middle
    shape: [59]
    replicates: 3
    evolution: &growing {after: start, updates: 100}
  - &last
    <<: *start
    name: robust-1d
    shape: [149]
    replicates: 3
    analyse: true
    evolution: &grown {after: middle, updates: 50, sizes: 99-149, max_steps: 220}

  # The control: the same search without memory.
  - {<<: *start, name: no-memory-start, machine: &none {hidden: 0}}
  - {<<: *middle, name: no-memory-middle, machine: *none, evolution: {<<: *growing, after: no-memory-start}}
  - {<<: *last, name: no-memory, machine: *none, evolution: {<<: *grown, after: no-memory-middle}}

machine: {hidden: 8, fan_in: [1, 7], signals: 0}
evolution: {samples: 2048, criterion: quorum, skip: 0.1, noise: 0.001, fault_factors: [0, 3, 1], codon_cost: 1.0e-5, sizes: null}

accuracy: {samples: 20000, criterion: quorum, skip: 0.1}
sizes: {criterion: quorum, skip: 0.1}
best: {by: accuracy}
robustness: {samples: 10000}
leave_out: [knockout, parts, rule_density, scaling, difficulty, baselines, memory]
