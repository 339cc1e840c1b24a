core_tests = {
  'genes/genes': ['threads'],
  'search/genetic': [],
  'keys/hash': [],
  'cost/kernel': [],
  'keys/key': [],
  'table/placement': [],
  'table/problem': [],
  'search/search': ['threads'],
  'search/verdict': [],
  'table/table': [],
}

foreach path, suites : core_tests
  name = fs.name(path)
  test(name, executable('test-' + name, fs.parent(path) / 'test-' + name + '.c', dependencies: support_dep),
    protocol: 'tap', env: test_env, suite: ['core'] + suites, timeout: 300)
endforeach
