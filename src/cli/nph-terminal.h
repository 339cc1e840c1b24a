/* Messages, progress and Ctrl+C. Text is written as UTF-8 in every locale, as keys are. */
#pragma once

#include "core/nph-base.h"

/* One line on stderr, after the program's name. */
void nph_terminal_message (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A message for each of a file's @notes. */
void nph_terminal_notes (const char *name, GStrv notes);

/* Replaces the progress line, if stderr is a terminal and the last is a moment old. */
void nph_terminal_progress (const char *format, ...) G_GNUC_PRINTF (1, 2);
void nph_terminal_end_progress (void);

/* From now on Ctrl+C requests the returned cancel. Another, a second later, ends the process. */
NphCancel *nph_terminal_catch_interrupt (void);

/* Prints @text padded to @width columns: on the left, or on the right for a negative width. */
void nph_terminal_print_padded (const char *text, int width);
/* On a terminal, wraps the paragraphs and what is said of each option. Scripts get one line an
 * option. */
void nph_terminal_print_help (const char *help);
