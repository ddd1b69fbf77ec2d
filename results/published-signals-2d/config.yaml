# Every setting of this study, as cabits read it. --configfile accepts it.
name: signals-2d
seed: 2014
dominants: null
extends: null
publish_as: signals-2d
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
    samples: 2000, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: signals-2d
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    samples: 5000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [7]
    - [63]
    others: 4000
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
    samples: 2000, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: signals-2d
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    samples: 5000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [7]
    - [63]
    others: 4000
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: middle
  shape: [7, 7]
  radius: 1
  seed: 2014
  replicates: 2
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
    samples: 2000, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: signals-2d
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    samples: 5000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [7]
    - [63]
    others: 4000
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: odd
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
    samples: 1024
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
    rounds: 8
    distinct: true
    codon_cost: 2.0e-06
    timers: 4
    sizes:
    - [7]
    - [21]
    odd_sides: true
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: middle
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 2000, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: signals-2d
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    samples: 5000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [7]
    - [63]
    others: 4000
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: signals-2d
  shape: [21, 21]
  radius: 1
  seed: 2014
  replicates: 2
  analyse: true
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
    updates: 70
    replacement_rate: 0.83
    samples: 1024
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
    rounds: 8
    distinct: true
    codon_cost: 2.0e-06
    timers: 4
    sizes:
    - [6]
    - [63]
    odd_sides: false
    max_steps: 1000
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: odd
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 2000, ics: closest}
  best: {samples: 10000, by: sizes}
  contrasts:
    control: signals-2d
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
    - [7]
    - [14]
    - [21]
    - [28]
    - [35]
    - [42]
    - [49]
    - [56]
    - [63]
    samples: 5000
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 256
    range:
    - [7]
    - [63]
    others: 4000
    shapes: null
    ics: [binomial]
    all_up_to: 20
