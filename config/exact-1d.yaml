# A ring machine that is right at every size. docs/signals.md explains it.
name: exact-1d
publish_as: exact-1d
preset: strong
replicates: 8

treatments:
  - {name: exact-1d, shape: [35], radius: 1}

evolution: {updates: 200, lineage: true}

sizes:
  range: 3-100
  shapes: [149, 150, 599, 600, 999, 1000, 3998, 3999]
  ics: [binomial, closest, all]
  all_up_to: 27
leave_out: [baselines, difficulty, healing, knockout, parts, robustness, rule_density, scaling, wound]
