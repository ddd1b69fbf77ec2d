# Do stochastic gates help evolution, at the same number of evaluations?
# docs/tasks.md has the outcome.
name: coins
publish_as: coins
replicates: 10

treatments:
  - &plain {name: plain, shape: [35], radius: 2}
  - {<<: *plain, name: coins, machine: &coins {stochastic: true}}
  - &skipping {<<: *plain, name: plain-skip, evolution: {skip: 0.1}, accuracy: {skip: 0.1}}
  - {<<: *skipping, name: coins-skip, machine: *coins}

machine: {hidden: 4, fan_in: [1, 6], fan_out: [1, 1]}

evolution:
  population: 36
  replacement_rate: 0.83
  updates: 150
  samples: 1024
  ics: mix
  criterion: quorum
  ancestors: 0
  mutation: gates
  symmetric: true
  rescore: true
  rounds: 2
  codon_cost: 2.0e-5

accuracy: {samples: 20000, criterion: quorum}
best: {samples: 20000}
leave_out:
  [knockout, parts, rule_density, scaling, difficulty, baselines, robustness, healing, wound, examples]
