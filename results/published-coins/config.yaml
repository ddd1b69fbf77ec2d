# Every setting of this study, as cabits read it. --configfile accepts it.
name: coins
seed: 2014
dominants: null
extends: null
publish_as: coins
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: plain
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 4
    fan_in: [1, 6]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 36
    updates: 150
    replacement_rate: 0.83
    samples: 1024
    ics: mix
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
    rounds: 2
    distinct: false
    codon_cost: 2.0e-05
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: plain
    measures: [accuracy]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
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
    criterion: quorum
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: coins
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 4
    fan_in: [1, 6]
    fan_out: [1, 1]
    read_output: true
    stochastic: true
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 36
    updates: 150
    replacement_rate: 0.83
    samples: 1024
    ics: mix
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
    rounds: 2
    distinct: false
    codon_cost: 2.0e-05
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: plain
    measures: [accuracy]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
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
    criterion: quorum
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: plain-skip
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 4
    fan_in: [1, 6]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 36
    updates: 150
    replacement_rate: 0.83
    samples: 1024
    ics: mix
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
    rounds: 2
    distinct: false
    codon_cost: 2.0e-05
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: plain-skip
    measures: [accuracy]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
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
    criterion: quorum
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: coins-skip
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 4
    fan_in: [1, 6]
    fan_out: [1, 1]
    read_output: true
    stochastic: true
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 36
    updates: 150
    replacement_rate: 0.83
    samples: 1024
    ics: mix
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
    rounds: 2
    distinct: false
    codon_cost: 2.0e-05
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: plain-skip
    measures: [accuracy]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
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
    criterion: quorum
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
