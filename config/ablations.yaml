# The search of exact-1d.yaml, without one idea at a time.
name: ablations
publish_as: ablations
preset: strong
replicates: 12

treatments:
  - {name: whole, shape: [44], radius: 1}
  - {name: no-signals, shape: [44], radius: 1, machine: {signals: 0, hidden: 4}}
  - {name: no-symmetry, shape: [44], radius: 1, evolution: {symmetric: false}}
  - {name: odd-sizes-only, shape: [44], radius: 1, evolution: {odd_sides: true}}

evolution: {updates: 200}

accuracy: {samples: 10000, ics: closest}
contrasts: {measures: [accuracy]}
best: {by: accuracy, samples: 10000}
leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density, scaling, sizes, wound]
