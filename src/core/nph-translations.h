#pragma once

/* For a program's main(): takes the user's locale, and the translations that came with the program,
 * in its build tree or wherever its prefix has moved. */
void nph_translations_init (void);
