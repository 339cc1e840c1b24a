/* A file's bytes, within the limit, from a disk or a stream that may never end. */
#include "formats/keys/nph-sniff.h"

#include "core/nph-memory.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#define FIRST_BYTES 65536
#define READ_BYTES (4 << 20)
#define CANCEL_CHECK_MS 50
#define MAX_STREAM_LINES (2 * (guint64) NPH_MAX_KEYS)

typedef struct
{
  const char *name;
  gboolean as_text;
  NphCancel *cancel;
  char *bytes;
  gsize length;
  gsize capacity;

  gboolean is_stream;
  gboolean as_lines;
  guint64 n_lines;
  gsize line_start;
} Load;

static gboolean
fail (const Load *load, const char *cause, GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT, "%s: %s", load->name, cause);
  return FALSE;
}

static gboolean
fail_system (const Load *load, GError **error)
{
  g_autofree char *cause = g_strdup_printf (
      _ ("cannot read it: %s. Check the name, and that it is a file of keys"), g_strerror (errno));

  return fail (load, cause, error);
}

static gboolean
reserve (Load *load, guint64 capacity, GError **error)
{
  char *bytes;

  if (capacity > (guint64) NPH_MAX_TOTAL_BYTES + 1)
    return fail (load,
                 _ ("it is larger than the limit of 2 GiB. Split the keys among several tables"),
                 error);

  /* The keys are copied out of it, so it is needed twice. */
  bytes = capacity <= FIRST_BYTES || capacity < nph_memory_available () / 2
              ? g_try_realloc (load->bytes, capacity)
              : NULL;
  if (bytes == NULL)
    return fail (load,
                 _ ("there is not enough memory to read it. Split the keys among several tables"),
                 error);
  load->bytes = nph_memory_advise (bytes, capacity);
  load->capacity = capacity;
  return TRUE;
}

/* Only once the first bytes look like text is room made for the rest. */
static gboolean
grow (Load *load, int fd, GError **error)
{
  struct stat status;
  guint64 capacity = 2 * (guint64) load->capacity;

  if (load->length == FIRST_BYTES)
    {
      const char *refusal =
          load->as_text ? nph_sniff_not_text ((NphSpan){ load->bytes, load->bytes + load->length })
                        : NULL;

      if (refusal != NULL)
        return fail (load, refusal, error);
      if (fstat (fd, &status) == 0 && S_ISREG (status.st_mode) && status.st_size > FIRST_BYTES)
        return reserve (load, (guint64) status.st_size + 1, error);
    }
  if (load->capacity <= NPH_MAX_TOTAL_BYTES)
    capacity = MIN (capacity, (guint64) NPH_MAX_TOTAL_BYTES + 1);
  return reserve (load, capacity, error);
}

/* Takes @count new bytes. A stream has no size to check, so its lines tell that it is endless. */
static gboolean
advance (Load *load, gsize count, GError **error)
{
  const char *start = load->bytes + load->length, *end = start + count;
  g_autofree char *cause = NULL;
  gsize n_lines = 0;

  load->length += count;
  if (!load->is_stream)
    return TRUE;
  for (const char *at = start; at < end; at++)
    n_lines += *at == '\n';
  load->n_lines += n_lines;
  while (end > start && end[-1] != '\n' && end[-1] != '\r')
    end--;
  if (end > start)
    load->line_start = (gsize) (end - load->bytes);

  if (load->n_lines > MAX_STREAM_LINES)
    cause = g_strdup_printf (
        _ ("it has more lines than a stream’s limit of %s. If it does end, save it as a file"),
        NPH_COUNT_TEXT (MAX_STREAM_LINES));
  else if (load->as_lines && load->length - load->line_start > NPH_MAX_SPELLING_BYTES)
    cause =
        g_strdup_printf (_ ("line %s is longer than a key’s limit of %s bytes. Write one key a "
                            "line, or name another format with --format"),
                         NPH_COUNT_TEXT (load->n_lines + 1), NPH_COUNT_TEXT (NPH_MAX_KEY_BYTES));
  return cause == NULL || fail (load, cause, error);
}

static gboolean
read_all (Load *load, int fd, GError **error)
{
  struct stat status;

  load->is_stream = fstat (fd, &status) != 0 || !S_ISREG (status.st_mode);
  if (!reserve (load, FIRST_BYTES, error))
    return FALSE;

  while (!nph_cancel_set_error (load->cancel, error))
    {
      gssize count;

      if (load->length == load->capacity && !grow (load, fd, error))
        return FALSE;
      if (poll (&(struct pollfd){ fd, POLLIN }, 1, CANCEL_CHECK_MS) <= 0)
        continue;

      count =
          read (fd, load->bytes + load->length, MIN (load->capacity - load->length, READ_BYTES));
      if (count == 0)
        return TRUE;
      if (count > 0 && !advance (load, (gsize) count, error))
        return FALSE;
      if (count < 0 && errno != EINTR && errno != EAGAIN)
        return fail_system (load, error);
    }
  return FALSE;
}

GBytes *
nph_key_file_load (const char *path,
                   const NphReadOptions *options,
                   NphCancel *cancel,
                   GError **error)
{
  gboolean is_stdin = g_str_equal (path, "-");
  g_autofree char *name =
      is_stdin ? g_strdup (_ ("standard input")) : g_filename_display_name (path);
  Load load = { name, !options->raw && options->encoding == NULL, cancel,
                .as_lines = nph_reader_choose_format (path, options) == NPH_FORMAT_LINES };
  /* Without blocking, so that a pipe with no writer can be cancelled. */
  int fd = is_stdin ? STDIN_FILENO : open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  gboolean done = fd >= 0 ? read_all (&load, fd, error) : fail_system (&load, error);

  if (fd >= 0 && !is_stdin)
    close (fd);
  if (done)
    return g_bytes_new_take (load.bytes, load.length);
  g_free (load.bytes);
  return NULL;
}
