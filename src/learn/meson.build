learn_sources = files(
  'nph-mishap.c',
  'nph-playback.c',
  'nph-exercise-check.c',
  'nph-exercise-text.c',
  'nph-exercise.c',
  'nph-heredity.c',
  'nph-replay.c',
  'nph-scheme.c',
  'nph-trace-binary.c',
  'nph-trace-chaining.c',
  'nph-trace-fks.c',
  'nph-trace-open.c',
  'nph-trace-placements.c',
  'nph-trace-state.c',
  'nph-trace.c',
)

learn_dep = declare_dependency(
  link_with: static_library('nph-learn', learn_sources, dependencies: formats_dep),
  dependencies: formats_dep,
)

lesson_sources = files(
  'nph-lesson-figures.c',
  'nph-lesson-page.c',
  'nph-lesson-race.c',
  'nph-lesson-run.c',
  'nph-lesson.c',
)

lesson_dep = declare_dependency(
  link_with: static_library('nph-lesson', lesson_sources, dependencies: [learn_dep, compare_dep]),
  dependencies: [learn_dep, compare_dep],
)
