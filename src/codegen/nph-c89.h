/* The templates are C99 with <stdint.h>. This respells their code for C89 and C++98 without it. */
#pragma once

#include <glib.h>

/* Appends @code, which then needs templates/c89.h.in above it, with the same @prefix. */
void nph_c89_append (GString *source, const char *code, const char *prefix);
