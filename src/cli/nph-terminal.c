#include "cli/nph-terminal.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define PROGRESS_INTERVAL (G_USEC_PER_SEC / 10)
#define MIN_WRAPPED_WIDTH 60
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

/* Breaks @line at spaces, and goes on at column @indent. */
static void
print_wrapped (const char *line, glong indent, glong width)
{
  glong margin = 0, first = indent;

  while (margin + g_utf8_strlen (line, -1) > width)
    {
      const char *end = g_utf8_offset_to_pointer (line, width - margin);
      const char *earliest = g_utf8_offset_to_pointer (line, first);

      while (end > earliest && *end != ' ')
        end--;
      if (end <= earliest)
        break;
      printf ("%.*s\n%*s", (int) (end - line), line, (int) indent, "");
      line = end + 1;
      margin = indent;
      first = 0;
    }
  puts (line);
}

void
nph_terminal_print_help (const char *help)
{
  g_autoptr (GRegex) in_paragraph = g_regex_new ("(?<=\\S)\n(?=\\S)", 0, 0, NULL);
  g_autofree char *joined = g_regex_replace_literal (in_paragraph, help, -1, 0, " ", 0, NULL);
  g_auto (GStrv) lines = g_strsplit (joined, "\n", -1);
  struct winsize size;

  if (ioctl (STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col < MIN_WRAPPED_WIDTH)
    {
      fputs (help, stdout);
      return;
    }
  for (char **line = lines; *line != NULL && (**line != '\0' || line[1] != NULL); line++)
    {
      const char *gap = g_str_has_prefix (*line, "  -") ? strstr (*line + 2, "  ") : NULL;

      if (gap != NULL)
        print_wrapped (*line, g_utf8_pointer_to_offset (*line, gap + strspn (gap, " ")),
                       size.ws_col);
      else if (**line != ' ')
        print_wrapped (*line, 0, size.ws_col);
      else
        puts (*line);
    }
}

void
nph_terminal_print_padded (const char *text, int width)
{
  int padding = MAX (ABS (width) - (int) g_utf8_strlen (text, -1), 0);

  printf ("%*s%s%*s", width > 0 ? padding : 0, "", text, width > 0 ? 0 : padding, "");
}
