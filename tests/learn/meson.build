learn_tests = [
  'exercises/exercise',
  'stepper/textbook',
  'stepper/trace',
]

foreach path : learn_tests
  name = fs.name(path)
  test(name,
    executable('test-' + name, fs.parent(path) / 'test-' + name + '.c', dependencies: [learn_dep, support_dep]),
    protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)
endforeach

test('replay', executable('test-replay', 'test-replay.c', dependencies: [plot_dep, support_dep]),
  protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)

test('lesson', executable('test-lesson', 'lessons/test-lesson.c', dependencies: lesson_dep),
  protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)

test('formula', executable('test-formula', 'test-formula.c', dependencies: learn_dep),
  protocol: 'tap', env: test_env, suite: 'learn')
