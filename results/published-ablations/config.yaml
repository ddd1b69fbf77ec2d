# Every setting of this study, as cabits read it. --configfile accepts it.
name: ablations
seed: 2014
dominants: null
extends: null
publish_as: ablations
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: whole
  shape: [44]
  radius: 1
  seed: 2014
  replicates: 12
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density,
    scaling, sizes, wound]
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
    updates: 200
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
    samples: 10000, ics: closest}
  best: {samples: 10000, by: accuracy}
  contrasts:
    control: whole
    measures: [accuracy]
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
    samples: 1000
    range:
    - [11]
    - [45]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: no-signals
  shape: [44]
  radius: 1
  seed: 2014
  replicates: 12
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density,
    scaling, sizes, wound]
  machine:
    hidden: 4
    fan_in: [1, 5]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
    signals: 0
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
    samples: 10000, ics: closest}
  best: {samples: 10000, by: accuracy}
  contrasts:
    control: whole
    measures: [accuracy]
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
    samples: 1000
    range:
    - [11]
    - [45]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: no-symmetry
  shape: [44]
  radius: 1
  seed: 2014
  replicates: 12
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density,
    scaling, sizes, wound]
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
    updates: 200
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
    symmetric: false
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
    samples: 10000, ics: closest}
  best: {samples: 10000, by: accuracy}
  contrasts:
    control: whole
    measures: [accuracy]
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
    samples: 1000
    range:
    - [11]
    - [45]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: odd-sizes-only
  shape: [44]
  radius: 1
  seed: 2014
  replicates: 12
  analyse: true
  leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density,
    scaling, sizes, wound]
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
    updates: 200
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
    odd_sides: true
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: closest}
  best: {samples: 10000, by: accuracy}
  contrasts:
    control: whole
    measures: [accuracy]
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
    samples: 1000
    range:
    - [11]
    - [45]
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
