core_tests = {
  'genes': ['threads'],
  'genetic': [],
  'hash': [],
  'kernel': [],
  'key': [],
  'placement': [],
  'problem': [],
  'search': ['threads'],
  'table': [],
}

foreach name, suites : core_tests
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support_dep),
    protocol: 'tap', env: test_env, suite: ['core'] + suites, timeout: 300)
endforeach
