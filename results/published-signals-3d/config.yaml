# Every setting of this study, as cabits read it. --configfile accepts it.
name: signals-3d
seed: 2014
dominants: null
extends: null
publish_as: signals-3d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: ring
  shape: [35]
  radius: 1
  seed: 2014
  replicates: 8
  analyse: false
  leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density,
    scaling, wound]
  machine:
    hidden: 0
    fan_in: [1, 5]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
    signals: 2
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 150
    replacement_rate: 0.83
    samples: 384
    ics: binomial
    ancestors: 0
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: gates
    symmetric: true
    rescore: true
    rounds: 3
    distinct: true
    codon_cost: 0.0001
    timers: 0
    sizes:
    - [11]
    - [45]
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 256, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: small-blocks
    measures: [accuracy, accuracy_strict, delta_w, s_op, rule_density, fitness, gates_in_use,
      hidden_in_use, signals_in_use]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [3]
    - [27]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: small
  shape: [7, 7]
  radius: 1
  seed: 2014
  replicates: 6
  analyse: false
  leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density,
    scaling, wound]
  machine:
    hidden: 21
    fan_in: [1, 6]
    fan_out: [1, 7]
    read_output: true
    stochastic: false
    signals: 2
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 300
    replacement_rate: 0.83
    samples: 384
    ics: binomial+closest
    ancestors: 0
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: gates
    symmetric: true
    rescore: true
    rounds: 3
    distinct: true
    codon_cost: 2.0e-05
    timers: 3
    sizes:
    - [5]
    - [14]
    odd_sides: false
    max_steps: 400
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: ring
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 256, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: small-blocks
    measures: [accuracy, accuracy_strict, delta_w, s_op, rule_density, fitness, gates_in_use,
      hidden_in_use, signals_in_use]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [3]
    - [27]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: middle
  shape: [7, 7]
  radius: 1
  seed: 2014
  replicates: 1
  analyse: false
  leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density,
    scaling, wound]
  machine:
    hidden: 32
    fan_in: [1, 7]
    fan_out: [1, 8]
    read_output: true
    stochastic: false
    signals: 2
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 150
    replacement_rate: 0.83
    samples: 384
    ics: binomial+closest
    ancestors: 0
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: gates
    symmetric: true
    rescore: true
    rounds: 3
    distinct: true
    codon_cost: 1.0e-05
    timers: 4
    sizes:
    - [6]
    - [36]
    odd_sides: false
    max_steps: 900
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: small
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 256, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: small-blocks
    measures: [accuracy, accuracy_strict, delta_w, s_op, rule_density, fitness, gates_in_use,
      hidden_in_use, signals_in_use]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [3]
    - [27]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: small-blocks
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 4
  analyse: true
  leave_out: [difficulty, healing, knockout, large_run, parts, robustness, rule_density,
    scaling, wound]
  machine:
    hidden: 36
    fan_in: [1, 8]
    fan_out: [1, 9]
    read_output: true
    stochastic: false
    signals: 2
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 200
    replacement_rate: 0.83
    samples: 384
    ics: binomial+closest
    ancestors: 0
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: gates
    symmetric: true
    rescore: true
    rounds: 3
    distinct: true
    codon_cost: 1.0e-05
    timers: 4
    sizes:
    - [3]
    - [8]
    odd_sides: false
    max_steps: 400
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: middle
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 256, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: small-blocks
    measures: [accuracy, accuracy_strict, delta_w, s_op, rule_density, fitness, gates_in_use,
      hidden_in_use, signals_in_use]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 1000, ics: binomial}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard:
    shapes:
    - [5, 3, 3]
    - [10, 6, 6]
    - [15, 9, 9]
    - [20, 12, 12]
    - [25, 15, 15]
    - [30, 18, 18]
    - [35, 21, 21]
    - [40, 24, 24]
    - [45, 27, 27]
    samples: 1000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [3]
    - [27]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
