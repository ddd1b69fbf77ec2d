# Every setting of this study, as cabits read it. --configfile accepts it.
name: record-1d
seed: 2014
dominants: null
extends: null
publish_as: record-1d
baselines:
  cells: [35, 75, 149, 299, 599, 999]
  samples: 20000
treatments:
- name: start
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 10
  analyse: false
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 25
    replacement_rate: 0.83
    samples: 256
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
    rounds: 1
    distinct: true
    codon_cost: 0.0001
    timers: 3
    sizes:
    - [35]
    - [35]
    max_steps: null
    fault_factors: null
    task: density
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: hurried
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 8
  analyse: false
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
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
    samples: 768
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
    timers: 3
    sizes:
    - [49]
    - [119]
    max_steps: 55
    fault_factors: null
    task: density
    start: null
    after: start
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: middle
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 4
  analyse: false
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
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
    samples: 768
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
    codon_cost: 5.0e-06
    timers: 3
    sizes:
    - [149]
    - [299]
    max_steps: 135
    fault_factors: null
    task: density
    start: null
    after: hurried
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: large
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: false
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 768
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
    codon_cost: 2.0e-06
    timers: 3
    sizes:
    - [499]
    - [999]
    max_steps: 450
    fault_factors: null
    task: density
    start: null
    after: middle
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: largest
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: false
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 768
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
    codon_cost: 2.0e-06
    timers: 3
    sizes:
    - [899]
    - [999]
    max_steps: 470
    fault_factors: null
    task: density
    start: null
    after: large
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
- name: record-1d
  shape: [149]
  radius: 3
  seed: 2014
  replicates: 3
  analyse: true
  leave_out: [difficulty, healing, knockout, memory, parts, robustness, rule_density,
    wound]
  machine:
    hidden: 30
    fan_in: [1, 9]
    fan_out: [1, 10]
    read_output: true
    stochastic: false
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    population: 72
    updates: 100
    replacement_rate: 0.83
    samples: 1536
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
    codon_cost: 1.0e-06
    timers: 3
    sizes:
    - [899]
    - [999]
    max_steps: 430
    fault_factors: null
    task: density
    start: null
    after: largest
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: strict, steps: null,
    samples: 10000, ics: binomial}
  best: {samples: 10000, by: scaling}
  scorecard:
    shapes:
    - [35]
    - [75]
    - [149]
    - [599]
    - [999]
    - [1999]
    - [3999]
    samples: 50000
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
    criterion: strict
    steps: null
    samples: 2000
    factors: [1, 2, 4, 6]
  difficulty: {samples: 500}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: strict
    steps: null
    samples: 2000
    range:
    - [149]
    - [999]
    others: 250
  robustness:
    rates: [0.001, 0.005, 0.02, 0.1, 0.5]
    samples: 1000
    criterion: quorum
    steps: null
  healing: {samples: 500, steps: null}
