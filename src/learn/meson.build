learn_sources = files(
  'exercises/nph-exercise.c',
  'exercises/nph-own-exercise.c',
  'nph-formula.c',
  'nph-heredity.c',
  'nph-replay.c',
  'nph-trace-formats.c',
  'stepper/nph-algorithms.c',
  'stepper/nph-pitfall.c',
  'stepper/nph-playback.c',
  'stepper/nph-router.c',
  'stepper/nph-scheme.c',
  'stepper/nph-script.c',
  'stepper/nph-step.c',
  'stepper/nph-trace.c',
  'stepper/nph-tracer.c',
)

learn_dep = declare_dependency(
  link_with: static_library('nph-learn', learn_sources, dependencies: formats_dep),
  dependencies: formats_dep,
)

lesson_sources = files(
  'lessons/nph-lesson-run.c',
  'lessons/nph-lesson.c',
)

lesson_dep = declare_dependency(
  link_with: static_library('nph-lesson', lesson_sources, dependencies: [learn_dep, compare_dep]),
  dependencies: [learn_dep, compare_dep],
)
