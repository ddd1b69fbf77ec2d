# Every setting of this study, as cabits read it. --configfile accepts it.
name: robust-1d
seed: 2014
dominants: null
extends: null
publish_as: robust-1d
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: start
  shape: [35]
  radius: 3
  seed: 2014
  replicates: 6
  analyse: false
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 8
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 80
    replacement_rate: 0.83
    samples: 1024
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
    codon_cost: 5.0e-05
    timers: 0
    sizes: null
    max_steps: null
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: middle
  shape: [59]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: false
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 8
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 2048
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
    codon_cost: 1.0e-05
    timers: 0
    sizes: null
    max_steps: null
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: start
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: robust-1d
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: true
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 8
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 50
    replacement_rate: 0.83
    samples: 2048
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
    codon_cost: 1.0e-05
    timers: 0
    sizes:
    - [99]
    - [149]
    max_steps: 220
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: middle
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.1
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range:
    - [99]
    - [149]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-memory-start
  shape: [35]
  radius: 3
  seed: 2014
  replicates: 6
  analyse: false
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 0
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 80
    replacement_rate: 0.83
    samples: 1024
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
    codon_cost: 5.0e-05
    timers: 0
    sizes: null
    max_steps: null
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-memory-middle
  shape: [59]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: false
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 0
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 2048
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
    codon_cost: 1.0e-05
    timers: 0
    sizes: null
    max_steps: null
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: no-memory-start
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 1000, range: null, others: 250}
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: no-memory
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: true
  leave_out: [baselines, difficulty, knockout, memory, parts, rule_density, scaling]
  machine:
    hidden: 0
    fan_in: [1, 7]
    fan_out: [1, 1]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.1
    noise: 0.001
    amnesia: 0.0
    criterion: quorum
    steps: null
    population: 72
    updates: 50
    replacement_rate: 0.83
    samples: 2048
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
    codon_cost: 1.0e-05
    timers: 0
    sizes:
    - [99]
    - [149]
    max_steps: 220
    fault_factors: [0, 3, 1]
    task: density
    start: null
    after: no-memory-middle
  accuracy: {dead: 0.0, skip: 0.1, noise: 0.0, amnesia: 0.0, criterion: quorum, steps: null,
    samples: 20000, ics: binomial}
  best: {samples: 100000, by: accuracy}
  scorecard: {shapes: null, samples: 10000}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
    samples: 1000, ics: binomial}
  rule_density: {samples: 1000000, visited_samples: 1000}
  scaling:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.1
    noise: 0.0
    amnesia: 0.0
    criterion: quorum
    steps: null
    samples: 1000
    range:
    - [99]
    - [149]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 10000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
