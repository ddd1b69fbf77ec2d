# Do stochastic gates help evolution, at the same number of evaluations?
name: coins
publish_as: coins
preset: strong
replicates: 10

treatments:
  - &plain {name: plain, shape: [35], radius: 2}
  - {<<: *plain, name: coins, machine: &coins {stochastic: true}}
  - &skipping {<<: *plain, name: plain-skip, evolution: {skip: 0.1}, accuracy: {skip: 0.1}, contrasts: {control: plain-skip}}
  - {<<: *skipping, name: coins-skip, machine: *coins}

machine: {hidden: 4, fan_in: [1, 6], signals: 0}
evolution: {population: 36, updates: 150, samples: 1024, ics: mix, criterion: quorum, rounds: 2, codon_cost: 2.0e-5, distinct: false, sizes: null}

accuracy: {samples: 20000, criterion: quorum}
contrasts: {measures: [accuracy]}
best: {samples: 20000}
leave_out:
  [knockout, parts, rule_density, scaling, difficulty, baselines, robustness, healing, wound, examples]
