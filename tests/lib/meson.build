test('library', executable('test-library', 'test-library.c', dependencies: [libnph_dep, support_dep]),
  protocol: 'tap', env: test_env, depends: nph, suite: ['lib', 'threads'], timeout: 300)
