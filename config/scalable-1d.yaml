# The paper's ring, right from its own size to nine times that.
# The fittest replicates of each stage go on to the next.
name: scalable-1d
publish_as: scalable-1d
preset: strong

treatments:
  - &ring
    name: start
    shape: [35]
    radius: 2
    replicates: 8
    analyse: false
    evolution: &start {updates: 40, ics: mix, samples: 256, rounds: 1, codon_cost: 1.0e-4}
  - &small
    <<: *ring
    name: small
    replicates: 6
    evolution: &growing {after: start, updates: 80, sizes: 35-140}
  - &last
    <<: *ring
    name: scalable-1d
    replicates: 3
    analyse: true
    evolution: &grown {after: small, updates: 150, sizes: 35-315, samples: 1536, max_steps: 350, codon_cost: 5.0e-6}

  # The control: the same search without timers.
  - {<<: *ring, name: no-timers-start, evolution: {<<: *start, timers: 0}}
  - {<<: *small, name: no-timers-small, evolution: {<<: *growing, timers: 0, after: no-timers-start}}
  - {<<: *last, name: no-timers, evolution: {<<: *grown, timers: 0, after: no-timers-small}}

machine: {hidden: 31, fan_in: [1, 8], fan_out: [1, 9], signals: 0}
evolution: {samples: 768, timers: 3, codon_cost: 2.0e-5, sizes: null}

accuracy: {samples: 10000}
scaling: {samples: 2000}
best: {by: scaling, samples: 10000}
scorecard: {shapes: [35, 70, 105, 140, 175, 210, 245, 280, 315, 630, 1260], samples: 20000}
sizes: {samples: 2000}
leave_out: [knockout, parts, rule_density, difficulty, robustness, healing, wound, memory, baselines]
