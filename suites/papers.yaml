# docs/papers.md has the results beside the published values. It needs about 3 GB of memory.
name: papers
description: The papers' own sizes; the two largest for a few steps, the others to the end
repeats: 1
studies:
  - case: taylor-bar
    sizes: [model-1, model-2, model-3]
    solvers: &patches [domain-decomposition]
    workers: [2]
  - { case: taylor-bar, size: model-4, solvers: *patches, workers: [1, 2, 8], steps: 10 }
  - {
      case: taylor-bar,
      size: model-4,
      solvers: [array-expansion],
      workers: [1, 2, 4, 8],
      steps: 10,
    }
  - {
      case: debris-cloud,
      size: model-2-quarter,
      solvers: &balanced ['domain-decomposition:cuts=balanced'],
      workers: [2],
    }
  - { case: debris-cloud, size: model-2, solvers: *balanced, workers: [2], steps: 10 }
  - { case: taylor-rod, size: paper, solvers: [otm-halo], workers: [2] }
