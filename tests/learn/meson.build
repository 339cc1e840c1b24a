learn_tests = [
  'exercise',
  'trace',
]

foreach name : learn_tests
  test(name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [learn_dep, support_dep]),
    protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)
endforeach

test('replay', executable('test-replay', 'test-replay.c', dependencies: [plot_dep, support_dep]),
  protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)

test('lesson', executable('test-lesson', 'test-lesson.c', dependencies: lesson_dep),
  protocol: 'tap', env: test_env, suite: 'learn', timeout: 300)
