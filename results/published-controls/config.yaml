# Every setting of this study, as cabits read it. --configfile accepts it.
name: controls
seed: 2014
dominants: null
extends: null
publish_as: controls
baselines:
  cells: [35, 149, 599, 999]
  samples: 2000
treatments:
- name: 1d
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 16
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 1d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 1d-no-memory
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 0
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: false
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 1d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 1d-fans-1-4
  shape: [35]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 16
    fan_in: [1, 4]
    fan_out: [1, 4]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 1d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 2d
  shape: [7, 7]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 16
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 2d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 2d-no-memory
  shape: [7, 7]
  radius: 2
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 0
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: false
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 2d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 3d
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 16
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: true
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 3d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
- name: 3d-no-memory
  shape: [5, 3, 3]
  radius: 1
  seed: 2014
  replicates: 10
  analyse: true
  leave_out: [baselines, difficulty, examples, healing, knockout, parts, robustness,
    rule_density, scaling, wound]
  machine:
    hidden: 0
    fan_in: [4, 4]
    fan_out: [4, 4]
    read_output: false
    stochastic: false
    signals: 0
  evolution:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    population: 500
    updates: 3000
    replacement_rate: 0.1
    samples: 100
    ics: mix
    ancestors: 10
    initial_genome_size: 10000
    min_genome_size: 1000
    max_genome_size: 40000
    initial_gates: 16
    codon_values: 32768
    mutation_rate: 0.01
    indel_rate: 0.05
    indel_size: [16, 512]
    mutation: codons
    symmetric: false
    rescore: false
    rounds: 1
    distinct: false
    codon_cost: 0.0
    timers: 0
    sizes: null
    odd_sides: false
    max_steps: null
    fault_factors: null
    task: density
    lineage: false
    start: null
    after: null
  accuracy: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 20000, ics: binomial}
  best: {samples: 20000, by: accuracy}
  contrasts:
    control: 3d
    measures: [accuracy, accuracy_strict]
  difficulty: {samples: 500}
  healing: {samples: 500, steps: null}
  knockout: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial}
  lineage: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus,
    steps: null, samples: 1000, ics: binomial, jump: 0.05}
  parts: {dead: 0.0, skip: 0.0, noise: 0.0, amnesia: 0.0, criterion: consensus, steps: null,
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
    criterion: consensus
    steps: null
    samples: 1000
    factors: [1, 2, 3, 4, 5, 6, 7, 8, 9]
  scorecard: {shapes: null, samples: 10000}
  sizes:
    dead: 0.0
    skip: 0.0
    noise: 0.0
    amnesia: 0.0
    criterion: consensus
    steps: null
    samples: 1000
    range: null
    others: 250
    shapes: null
    ics: [binomial]
    all_up_to: 20
