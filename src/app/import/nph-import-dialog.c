#include "app/import/nph-import-dialog.h"

#include "app/import/nph-options-form.h"
#include "app/model/nph-boxed.h"
#include "app/model/nph-task.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

#define WIDTH 800
#define HEIGHT 820
#define TYPING_PAUSE_MS 250
#define SHOWN_CHARS 160
/* Of a larger source, the first keys are shown while the rest is read. */
#define QUICK_BYTES (1 << 20)
/* A scrolled window asks for the height of notes at their natural width, so that must be near the
 * dialog's. */
#define NOTE_CHAR_WIDTH 8
/* Over a window narrower than this, the options stand in two columns. */
#define NARROW_WIDTH 560

struct _NphImportDialog
{
  NphDialog parent_instance;
  NphInputs *inputs;
  NphKeySource original; /* going back to its options needs no read, and changes nothing */
  NphKeySource source;
  NphTask *task;
  guint typing_source;
  gboolean opening; /* Open waits for the read */
  int note_chars;

  NphKeyFile *shown; /* stays during the next read; NULL if the options have a mistake */
  char *fault;
  gboolean reading, has_values;

  AdwWindowTitle *title;
  GtkWidget *cancel_button;
  GtkButton *open_button;
  NphOptionsForm *form;
  GtkWidget *follows_keys;
  GtkLabel *key_title;
  GtkBox *rows, *notes;
};

G_DEFINE_FINAL_TYPE (NphImportDialog, nph_import_dialog, NPH_TYPE_DIALOG)

enum
{
  PROP_FAULT = 1,
  PROP_COUNT,
  PROP_READING,
  PROP_CAN_OPEN,
  PROP_HAS_VALUES,
  PROP_HAS_NOTES,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static void
notify_all (NphImportDialog *self)
{
  for (guint id = 1; id < N_PROPS; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static void
add_cell (GtkWidget *row, NphKeyType type, NphKey key, const char *style)
{
  g_autofree char *text = nph_key_display (type, key, SHOWN_CHARS);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "halign", GTK_ALIGN_START, "ellipsize",
                    PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "tooltip-text", text, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (row), label);
}

static GtkWidget *
row_new (const NphKeyFile *file, guint32 index)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);
  const char *value =
      file->values != NULL && index < file->values->len ? file->values->pdata[index] : NULL;

  add_cell (row, file->options.key_type, nph_key_set_get (file->keys, index), "key");
  if (value != NULL)
    add_cell (row, NPH_KEY_TEXT, (NphKey){ (const guint8 *) value, strlen (value) }, "value");
  return row;
}

static char *
describe_count (NphImportDialog *self)
{
  const NphKeyFile *file = self->shown;
  guint32 size = file != NULL ? nph_key_set_get_size (file->keys) : 0;
  const char *count = NPH_COUNT_TEXT (size);

  if (self->reading || size == 0)
    return g_strdup (self->reading ? _ ("Reading…") : _ ("Nothing was read"));
  if (file != self->source.file)
    return g_strdup_printf (file->options.queries
                                ? ngettext ("The first %s query", "The first %s queries", size)
                                : ngettext ("The first %s key", "The first %s keys", size),
                            count);
  if (size <= NPH_PREVIEWED_KEYS)
    return g_strdup_printf (file->options.queries
                                ? ngettext ("%s distinct query", "%s distinct queries", size)
                                : ngettext ("%s key", "%s keys", size),
                            count);
  return g_strdup_printf (
      file->options.queries
          ? ngettext ("The first %1$d of %2$s distinct query",
                      "The first %1$d of %2$s distinct queries", size)
          : ngettext ("The first %1$d of %2$s key", "The first %1$d of %2$s keys", size),
      NPH_PREVIEWED_KEYS, count);
}

static GtkWidget *
add_note (NphImportDialog *self, const char *note, const char *icon, const char *style)
{
  g_autofree char *text = nph_message_for_window (note);
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_widget_add_css_class (row, style);
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "valign", GTK_ALIGN_START,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (row),
                  g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars",
                                self->note_chars, NULL));
  gtk_box_append (self->notes, row);
  return row;
}

static void
add_advice (NphImportDialog *self, const NphReadAdvice *advice, guint index)
{
  GtkWidget *row = add_note (self, advice->reason, "dialog-warning-symbolic", "note");
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "name", "advice", "label", _ ("Read It That _Way"),
                    "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_set_valign (gtk_widget_get_first_child (row), GTK_ALIGN_CENTER);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "import.follow-advice");
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  advice->reason, -1);
  gtk_box_append (GTK_BOX (row), button);
}

static void
add_notes (NphImportDialog *self, const NphKeyFile *file)
{
  char **note = file->notes;

  for (guint i = 0; i < file->advice->len; i++)
    {
      const NphReadAdvice *advice = &g_array_index (file->advice, NphReadAdvice, i);

      add_advice (self, advice, i);
      note += g_strcmp0 (*note, advice->reason) == 0;
    }
  for (; *note != NULL; note++)
    add_note (self, *note, "dialog-information-symbolic", "note");
  for (char **detail = file->details; *detail != NULL; detail++)
    add_note (self, *detail, "object-select-symbolic", "dim-label");
}

/* Both are nullable. Each file has its own rows and notes, so the template cannot bind them. */
static void
show_file (NphImportDialog *self, NphKeyFile *file, const char *fault)
{
  g_clear_pointer (&self->shown, nph_key_file_unref);
  g_free (self->fault);
  self->fault = fault != NULL ? nph_message_for_window (fault) : NULL;
  self->opening &= fault == NULL;
  self->reading = FALSE;
  nph_remove_children (self->rows);
  nph_remove_children (self->notes);
  if (file != NULL)
    {
      self->shown = nph_key_file_ref (file);
      self->has_values = file->values != NULL;
      nph_options_form_show_detected (self->form, file);
      for (guint32 i = 0; i < MIN (nph_key_set_get_size (file->keys), NPH_PREVIEWED_KEYS); i++)
        gtk_box_append (self->rows, row_new (file, i));
      add_notes (self, file);
    }
  notify_all (self);
}

static NphKeyFile *
get_file (const NphKeySource *source)
{
  return source->file != NULL ? source->file : source->head;
}

static void
finish (NphImportDialog *self)
{
  g_autoptr (NphInputs) inputs = g_object_ref (self->inputs);
  NphKeySource source = nph_key_source_copy (&self->source);

  nph_dialog_close (NPH_DIALOG (self));
  nph_inputs_accept (inputs, &source);
  nph_key_source_clear (&source);
}

static gboolean
read_more (gpointer data, NphCancel *cancel, GError **error)
{
  NphKeySource *source = data;

  if (source->head == NULL && g_bytes_get_size (source->content) > QUICK_BYTES)
    return nph_key_source_read_head (source, cancel, error);
  return nph_key_source_read (source, cancel, error);
}

static void take_source (NphImportDialog *self, NphKeySource source);

static void
on_read (GObject *object, GAsyncResult *result, gpointer self)
{
  /* A failure is kept in the source, as its fault. */
  if (!nph_task_was_cancelled (result))
    take_source (self, nph_key_source_copy (nph_task_run_finish (result, NULL)));
}

/* Shows what there is of @source, and reads on until there is a file or a fault. */
static void
take_source (NphImportDialog *self, NphKeySource source)
{
  nph_key_source_clear (&self->source);
  self->source = source;
  if (get_file (&source) != NULL)
    show_file (self, get_file (&source), source.fault);
  if (source.file == NULL && source.fault == NULL)
    {
      NphKeySource copy = nph_key_source_copy (&source);

      self->reading = TRUE;
      notify_all (self);
      nph_task_run_async (self->task, read_more, g_memdup2 (&copy, sizeof copy),
                          nph_key_source_free, on_read, self);
    }
  else if (self->opening)
    finish (self);
}

static void
cancel_read (NphImportDialog *self)
{
  g_clear_handle_id (&self->typing_source, g_source_remove);
  nph_task_cancel (self->task);
}

static void
apply_options (NphImportDialog *self)
{
  g_autoptr (GError) error = NULL;
  NphReadOptions options;

  cancel_read (self);
  if (nph_options_form_get_options (self->form, &options, &error))
    take_source (self, nph_key_source_with_options (&self->original, &options));
  else
    show_file (self, NULL, error->message);
}

static void
on_chosen (NphImportDialog *self)
{
  self->opening = FALSE;
  apply_options (self);
}

static void
follow_advice (GtkWidget *widget, const char *action, GVariant *index)
{
  NphImportDialog *self = NPH_IMPORT_DIALOG (widget);
  GArray *advice = self->shown != NULL ? self->shown->advice : NULL;
  guint i = g_variant_get_uint32 (index);

  if (advice == NULL || i >= advice->len)
    return;
  g_signal_handlers_block_matched (self->form, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
  nph_options_form_set_options (self->form, &g_array_index (advice, NphReadAdvice, i).options,
                                NULL);
  g_signal_handlers_unblock_matched (self->form, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, self);
  on_chosen (self);
  /* The button that had the keyboard is about to go. */
  gtk_widget_grab_focus (GTK_WIDGET (self->open_button));
}

static void
on_typed (NphImportDialog *self)
{
  cancel_read (self);
  self->opening = FALSE;
  self->typing_source = g_timeout_add_once (TYPING_PAUSE_MS, (GSourceOnceFunc) apply_options, self);
  notify_all (self);
}

static void
on_open (NphImportDialog *self)
{
  self->opening = TRUE;
  if (self->typing_source != 0)
    apply_options (self);
  else if (!nph_task_is_running (self->task))
    finish (self);
}

/* Enter opens from any control, where a list would take it to drop down; Space does that. */
static gboolean
on_key_pressed (NphImportDialog *self, guint keyval)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  if ((keyval != GDK_KEY_Return && keyval != GDK_KEY_KP_Enter && keyval != GDK_KEY_ISO_Enter) ||
      focus == self->cancel_button ||
      (focus != NULL && gtk_widget_is_ancestor (focus, GTK_WIDGET (self->notes))) ||
      (focus != NULL && gtk_widget_get_native (focus) != gtk_widget_get_native (GTK_WIDGET (self))))
    return GDK_EVENT_PROPAGATE;
  if (gtk_widget_get_sensitive (GTK_WIDGET (self->open_button)))
    on_open (self);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
  return GDK_EVENT_STOP;
}

/* Closes when another file starts to be read, as this source may not suit it. */
static void
on_reading_changed (NphImportDialog *self)
{
  if (nph_inputs_get_reading (self->inputs) != NULL)
    nph_dialog_close (NPH_DIALOG (self));
}

void
nph_import_dialog_present (GtkWindow *parent, NphInputs *inputs, const NphKeySource *source)
{
  NphImportDialog *self;
  const NphKeySource *current;
  gboolean queries, in_use;
  int width;

  g_return_if_fail (GTK_IS_WINDOW (parent) && NPH_IS_INPUTS (inputs));
  g_return_if_fail (source != NULL && get_file (source) != NULL);

  queries = source->options.queries;
  current = queries ? nph_inputs_get_queries_source (inputs) : nph_inputs_get_keys_source (inputs);
  in_use = source->content == current->content;
  width = gtk_widget_get_width (GTK_WIDGET (parent));
  self = g_object_new (NPH_TYPE_IMPORT_DIALOG, NULL);
  self->inputs = g_object_ref (inputs);
  self->original = nph_key_source_copy (source);
  self->source = nph_key_source_copy (source);
  g_object_set (self, "title",
                in_use    ? _ ("Reading Options")
                : queries ? _ ("Open Queries")
                          : _ ("Open Keys"),
                NULL);
  adw_window_title_set_subtitle (self->title, get_file (source)->name);
  gtk_button_set_label (self->open_button, in_use ? _ ("_Apply") : _ ("_Open"));
  gtk_label_set_text (self->key_title, queries ? _ ("Query") : _ ("Key"));
  gtk_widget_set_visible (self->follows_keys, queries);

  /* A file on the command line may be read before the window has its size. */
  if (width == 0)
    g_object_get (parent, "default-width", &width, NULL);
  self->note_chars = MIN (width, WIDTH) / NOTE_CHAR_WIDTH;
  nph_options_form_set_narrow (self->form,
                               width < NARROW_WIDTH * nph_text_scale (GTK_WIDGET (parent)));
  nph_options_form_fill (self->form, get_file (source));
  show_file (self, get_file (source), source->fault);
  g_signal_connect_object (self->form, "chosen", G_CALLBACK (on_chosen), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->form, "typed", G_CALLBACK (on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (inputs, "notify::reading", G_CALLBACK (on_reading_changed), self,
                           G_CONNECT_SWAPPED);
  g_object_set (self, "focus-widget",
                nph_options_form_get_likely_control (self->form, get_file (source)), NULL);
  nph_dialog_present (NPH_DIALOG (self), parent, WIDTH, HEIGHT);
}

static void
nph_import_dialog_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphImportDialog *self = NPH_IMPORT_DIALOG (object);

  switch (id)
    {
    case PROP_FAULT:
      g_value_set_string (value, self->fault);
      break;
    case PROP_COUNT:
      g_value_take_string (value, describe_count (self));
      break;
    case PROP_READING:
      g_value_set_boolean (value, self->reading);
      break;
    case PROP_CAN_OPEN:
      g_value_set_boolean (value, self->fault == NULL || self->reading || self->typing_source != 0);
      break;
    case PROP_HAS_VALUES:
      g_value_set_boolean (value, self->has_values);
      break;
    case PROP_HAS_NOTES:
      g_value_set_boolean (value, self->shown != NULL && (self->shown->advice->len > 0 ||
                                                          *self->shown->notes != NULL ||
                                                          *self->shown->details != NULL));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_import_dialog_closed (NphDialog *dialog)
{
  NphImportDialog *self = NPH_IMPORT_DIALOG (dialog);

  cancel_read (self);
  g_signal_handlers_disconnect_by_data (self->inputs, self);
  g_signal_handlers_disconnect_by_data (self->form, self);
  g_clear_object (&self->task);
  g_clear_object (&self->inputs);
  g_clear_pointer (&self->shown, nph_key_file_unref);
  g_clear_pointer (&self->fault, g_free);
  nph_key_source_clear (&self->original);
  nph_key_source_clear (&self->source);
}

static void
nph_import_dialog_class_init (NphImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  NPH_DIALOG_CLASS (klass)->closed = nph_import_dialog_closed;
  G_OBJECT_CLASS (klass)->get_property = nph_import_dialog_get_property;
  props[PROP_FAULT] = g_param_spec_string ("fault", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_COUNT] = g_param_spec_string ("count", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_READING] = g_param_spec_boolean ("reading", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_CAN_OPEN] = g_param_spec_boolean ("can-open", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_HAS_VALUES] = g_param_spec_boolean ("has-values", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_HAS_NOTES] = g_param_spec_boolean ("has-notes", NULL, NULL, FALSE, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  gtk_widget_class_install_action (widget_class, "import.follow-advice", "u", follow_advice);
  g_type_ensure (NPH_TYPE_OPTIONS_FORM);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/import/nph-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, title);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, cancel_button);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, open_button);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, form);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, follows_keys);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, key_title);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, rows);
  gtk_widget_class_bind_template_child (widget_class, NphImportDialog, notes);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, on_open);
}

static void
nph_import_dialog_init (NphImportDialog *self)
{
  self->task = nph_task_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
