/* Users' bytes as C source, which is always ASCII. */
#pragma once

#include "core/keys/nph-key.h"

/* Appends @bytes as a string literal, in pieces on lines of their own if it is long. */
void nph_header_append_literal (GString *source, NphKey bytes);
/* Appends @word so that a shell reads it as one word and a C comment can hold it. */
void nph_header_append_shell_word (GString *source, const char *word);
