project('lexer', 'c', default_options: ['c_std=c99', 'warning_level=3'])

tokens = custom_target('tokens',
  input: 'tokens.csv',
  output: ['tokens.c', 'tokens.h'],
  command: [
    find_program('nph', native: true), 'build', '@INPUT@', '--value-column', 'kind', '--perfect',
    '--enum', '--value-type', 'enum kind', '--include', 'kind.h', '-o', '@OUTPUT0@', '-o', '@OUTPUT1@',
  ],
)

executable('lexer', 'lexer.c', tokens)
