#include "cli/nph-terminal.h"

#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 10)
#define ERASE_LINE "\r\033[K"

static gint64 progress_shown_at;
static NphCancel interrupt;

void
nph_terminal_message (const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  nph_terminal_end_progress ();
  fprintf (stderr, "nph: %s\n", text);
}

void
nph_terminal_notes (const char *name, GStrv notes)
{
  for (; *notes != NULL; notes++)
    nph_terminal_message ("%s: %s", name, *notes);
}

void
nph_terminal_progress (const char *format, ...)
{
  gint64 now = g_get_monotonic_time ();
  g_autofree char *text = NULL;
  struct winsize size;
  va_list arguments;

  if ((progress_shown_at != 0 && now - progress_shown_at < PROGRESS_INTERVAL) ||
      !isatty (STDERR_FILENO))
    return;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* A line that wraps could not be erased. */
  if (ioctl (STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 &&
      g_utf8_strlen (text, -1) >= size.ws_col)
    *g_utf8_offset_to_pointer (text, size.ws_col - 1) = '\0';
  fprintf (stderr, ERASE_LINE "%s", text);
  progress_shown_at = now;
}

void
nph_terminal_end_progress (void)
{
  if (progress_shown_at != 0)
    fputs (ERASE_LINE, stderr);
  progress_shown_at = 0;
}

/* One interrupt can arrive twice, sent to the process and to its group. */
static void
on_interrupt (int number)
{
  static atomic_long first_second;
  struct timespec now;

  clock_gettime (CLOCK_MONOTONIC, &now);
  if (!nph_cancel_is_requested (&interrupt))
    {
      first_second = now.tv_sec;
      nph_cancel_request (&interrupt);
    }
  else if (now.tv_sec > first_second + 1)
    {
      signal (number, SIG_DFL);
      raise (number);
    }
}

NphCancel *
nph_terminal_catch_interrupt (void)
{
  struct sigaction action = { .sa_handler = on_interrupt, .sa_flags = SA_RESTART };

  sigaction (SIGINT, &action, NULL);
  return &interrupt;
}

void
nph_terminal_print_padded (const char *text, int width)
{
  int padding = MAX (ABS (width) - (int) g_utf8_strlen (text, -1), 0);

  printf ("%*s%s%*s", width > 0 ? padding : 0, "", text, width > 0 ? 0 : padding, "");
}
