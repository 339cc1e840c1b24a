#include "app/compare/nph-section.h"

#include "app/compare/nph-data-card.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

/* With more keys than this, a look at a section should not cost minutes unasked. */
#define MAX_UNASKED_KEYS 200000

/* A job and its result. It is a GRcBox, shared by the section, its task and the files being saved,
 * which all release it on the main thread. */
typedef struct
{
  const NphSectionClass *klass;
  NphSectionJob job;
  gpointer result;
} Measurement;

typedef struct
{
  const char *topic;
  guint variant;
  Measurement *shown; /* nullable */
  GError *failure;
  const char *empty_title; /* static; empty while there is content */
  char *empty_markup;
  gboolean tried;         /* it has been started for these keys */
  gboolean counted;       /* it is among n_busy */
  guint serial;           /* n_started, as it was at the last start */
  gboolean crowded;       /* other work has run beside the measurement under way */
  gboolean shown_crowded; /* the same, of the one that is shown */

  NphTask *task;
  GtkLabel *title, *blurb;
  GtkWidget *run_button, *empty_start;
  GtkMenuButton *save_button;
  AdwBin *tools;
  GtkBox *content;
} NphSectionPrivate;

static void buildable_init (GtkBuildableIface *iface);

G_DEFINE_ABSTRACT_TYPE_WITH_CODE (NphSection,
                                  nph_section,
                                  NPH_TYPE_DOCUMENT_BIN,
                                  G_ADD_PRIVATE (NphSection)
                                      G_IMPLEMENT_INTERFACE (GTK_TYPE_BUILDABLE, buildable_init))

enum
{
  PROP_TITLE = 1,
  PROP_BLURB,
  PROP_TOPIC,
  PROP_TOOLS,
  PROP_VARIANT,
  PROP_HAS_RESULT,
  PROP_CAUTION,
  PROP_FAILURE,
  PROP_CAN_START,
  PROP_EMPTY_TITLE,
  PROP_EMPTY_MARKUP,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

/* Measurements in all windows, since they share the processor. */
static guint n_busy, n_started;

static const struct
{
  const char *extension;
  const char *label;
} images[] = {
  [NPH_IMAGE_PNG] = { ".png", N_ ("Report as _PNG…") },
  [NPH_IMAGE_SVG] = { ".svg", N_ ("Report as _SVG…") },
  [NPH_IMAGE_PDF] = { ".pdf", N_ ("Report as P_DF…") },
};

static NphSectionPrivate *
get_private (gpointer self)
{
  return nph_section_get_instance_private (self);
}

static NphKeyFile *
get_current_keys (NphSection *self)
{
  NphDocument *document = nph_document_bin_get_document (self);

  return document != NULL ? nph_document_get_keys (document) : NULL;
}

static Measurement *
measurement_new (NphSection *self)
{
  NphDocument *document = nph_document_bin_get_document (self);
  const NphSnapshot *snapshot = nph_document_get_snapshot (document);
  Measurement *measurement = g_rc_box_new0 (Measurement);
  NphSectionJob *job = &measurement->job;

  measurement->klass = NPH_SECTION_GET_CLASS (self);
  job->variant = get_private (self)->variant;
  if (measurement->klass->ignores_keys)
    return measurement;
  job->workload = nph_workload_ref (nph_document_get_workload (document));
  job->settings = *nph_document_get_settings (document);
  job->has_best = snapshot != NULL && snapshot->stopped != NPH_STOP_NONE &&
                  snapshot->stopped != NPH_STOP_CANCELLED && !nph_document_is_stale (document);
  if (job->has_best)
    job->best = nph_genome_copy (snapshot->best->table->genome);
  return measurement;
}

static void
measurement_clear (gpointer data)
{
  Measurement *self = data;

  if (self->result != NULL)
    self->klass->free_result (self->result);
  g_clear_pointer (&self->job.workload, nph_workload_unref);
  nph_genome_clear (&self->job.best);
}

static void
measurement_unref (gpointer self)
{
  g_rc_box_release_full (self, measurement_clear);
}

static NphKeyFile *
measurement_get_keys (const Measurement *self)
{
  return self != NULL && self->job.workload != NULL ? self->job.workload->keys : NULL;
}

gpointer
nph_section_get_result (NphSection *self)
{
  g_return_val_if_fail (NPH_IS_SECTION (self), NULL);

  return get_private (self)->shown != NULL ? get_private (self)->shown->result : NULL;
}

NphKeyFile *
nph_section_get_keys (NphSection *self)
{
  g_return_val_if_fail (NPH_IS_SECTION (self), NULL);

  return measurement_get_keys (get_private (self)->shown);
}

gboolean
nph_section_is_busy (NphSection *self)
{
  g_return_val_if_fail (NPH_IS_SECTION (self), FALSE);

  return nph_task_is_running (get_private (self)->task);
}

guint
nph_section_count_busy (void)
{
  return n_busy;
}

static gboolean
shows_current_inputs (NphSection *self)
{
  const Measurement *shown = get_private (self)->shown;
  NphWorkload *now = nph_document_get_workload (nph_document_bin_get_document (self));

  return shown != NULL && nph_workload_equal (shown->job.workload, now);
}

gboolean
nph_section_is_stale (NphSection *self)
{
  g_return_val_if_fail (NPH_IS_SECTION (self), FALSE);

  return nph_section_get_keys (self) != NULL &&
         (!shows_current_inputs (self) ||
          !nph_settings_same_result (
              &get_private (self)->shown->job.settings,
              nph_document_get_settings (nph_document_bin_get_document (self))));
}

static gboolean
can_start (NphSection *self)
{
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (self);

  return klass->measure != NULL && (klass->ignores_keys || get_current_keys (self) != NULL);
}

void
nph_section_set_empty (NphSection *self, const char *title, const char *description)
{
  NphSectionPrivate *priv = get_private (self);

  g_return_if_fail (NPH_IS_SECTION (self));

  g_free (priv->empty_markup);
  priv->empty_title = title != NULL ? title : "";
  priv->empty_markup = g_markup_escape_text (description != NULL ? description : "", -1);
  for (guint id = PROP_CAUTION; id <= PROP_EMPTY_MARKUP; id++)
    g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static char *
describe_failure (NphSection *self)
{
  const GError *failure = get_private (self)->failure;

  return failure != NULL ? nph_message_for_window (failure->message) : NULL;
}

/* Returns (transfer full) (nullable) what a reader of the result should know. */
static char *
describe_caution (NphSection *self)
{
  NphSectionPrivate *priv = get_private (self);
  g_autofree char *failure = describe_failure (self);

  if (priv->shown == NULL)
    return NULL;
  if (failure != NULL)
    return g_strdup_printf (_ ("These are earlier results, since the last run failed: %s"),
                            failure);
  if (nph_section_is_stale (self) && !shows_current_inputs (self))
    return g_strdup_printf (
        _ ("These results are for “%s”, and the keys or the queries have changed since"),
        nph_section_get_keys (self)->name);
  if (nph_section_is_stale (self))
    return g_strdup (_ ("These results are from earlier settings"));
  if (priv->shown_crowded && NPH_SECTION_GET_CLASS (self)->takes_times)
    return g_strdup (_ ("Another search was running, so the times may be too high"));
  return NULL;
}

/* Announces the state that the template shows. A widget's actions cannot be bound. */
static void
notify_status (NphSection *self)
{
  NphSectionPrivate *priv = get_private (self);
  gboolean had_focus = gtk_widget_is_focus (priv->empty_start);
  g_autofree char *failure = describe_failure (self);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "section.start", can_start (self));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "section.save", priv->shown != NULL);

  if (priv->shown != NULL)
    nph_section_set_empty (self, NULL, NULL);
  else if (nph_section_is_busy (self))
    nph_section_set_empty (self, _ ("Measuring…"),
                           _ ("This goes on while you look at other pages"));
  else if (failure != NULL)
    nph_section_set_empty (self, _ ("No Results"), failure);
  else if (!can_start (self))
    nph_section_set_empty (
        self, _ ("No Keys Yet"),
        _ ("This is measured on your own keys. The paper’s experiments need none."));
  else if (priv->tried)
    nph_section_set_empty (self, _ ("Stopped"),
                           _ ("There are no results, since it did not finish"));
  else
    nph_section_set_empty (self, _ ("Not Run Yet"),
                           _ ("This may take some minutes, and can be stopped at any time"));
  if (had_focus)
    gtk_widget_grab_focus (priv->run_button);
}

static void
on_running_changed (NphSection *self)
{
  NphSectionPrivate *priv = get_private (self);

  n_busy -= priv->counted;
  priv->counted = nph_section_is_busy (self);
  n_busy += priv->counted;
  notify_status (self);
}

static void
check_for_other_work (NphSection *self)
{
  get_private (self)->crowded |=
      n_busy > 1 ||
      nph_document_get_state (nph_document_bin_get_document (self)) == NPH_RUN_RUNNING;
}

static gboolean
measure_in_thread (gpointer data, NphCancel *cancel, GError **error)
{
  Measurement *self = data;

  self->result =
      self->klass->measure (&self->job, cancel, &(NphProgress){ nph_task_report, cancel }, error);
  return self->result != NULL;
}

static void
on_measured (GObject *source, GAsyncResult *result, gpointer self)
{
  NphSectionPrivate *priv;
  Measurement *measurement;

  if (nph_task_was_cancelled (result))
    return;
  priv = get_private (self);
  measurement = nph_task_run_finish (result, &priv->failure);
  if (priv->failure != NULL)
    return;
  g_clear_pointer (&priv->shown, measurement_unref);
  priv->shown = g_rc_box_acquire (measurement);
  priv->shown_crowded = priv->crowded || priv->serial != n_started;
  measurement->klass->show_result (self, measurement->result);
  g_object_notify_by_pspec (self, props[PROP_HAS_RESULT]);
}

void
nph_section_start (NphSection *self)
{
  NphSectionPrivate *priv = get_private (self);

  g_return_if_fail (NPH_IS_SECTION (self));

  if (!can_start (self))
    return;
  g_clear_error (&priv->failure);
  priv->tried = TRUE;
  if (!NPH_SECTION_GET_CLASS (self)->ignores_keys &&
      !nph_document_check_settings (nph_document_bin_get_document (self), &priv->failure))
    {
      nph_task_cancel (priv->task);
      notify_status (self);
      return;
    }
  nph_task_run_async (priv->task, measure_in_thread, measurement_new (self), measurement_unref,
                      on_measured, self);
  priv->serial = ++n_started;
  priv->crowded = FALSE;
  check_for_other_work (self);
}

void
nph_section_stop (NphSection *self)
{
  g_return_if_fail (NPH_IS_SECTION (self));

  nph_task_cancel (get_private (self)->task);
}

static void
start_on_first_sight (NphSection *self)
{
  if (!get_private (self)->tried && gtk_widget_get_mapped (GTK_WIDGET (self)) &&
      !NPH_SECTION_GET_CLASS (self)->ignores_keys && can_start (self) &&
      nph_key_set_get_size (get_current_keys (self)->keys) <= MAX_UNASKED_KEYS)
    nph_section_start (self);
}

static void
on_inputs_changed (NphSection *self)
{
  NphSectionPrivate *priv = get_private (self);

  nph_task_cancel (priv->task);
  g_clear_error (&priv->failure);
  priv->tried = shows_current_inputs (self);
  notify_status (self);
  start_on_first_sight (self);
}

static void
on_document_set (NphSection *self)
{
  NphDocument *document = nph_document_bin_get_document (self);

  if (NPH_SECTION_GET_CLASS (self)->measure == NULL)
    return;
  notify_status (self);
  if (NPH_SECTION_GET_CLASS (self)->ignores_keys)
    return;
  /* "notify::keys" would come too soon: the document has yet to choose a hash that suits them. */
  g_signal_connect_object (nph_document_get_inputs (document), "changed",
                           G_CALLBACK (on_inputs_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::settings", G_CALLBACK (notify_status), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::state", G_CALLBACK (check_for_other_work), self,
                           G_CONNECT_SWAPPED);
}

static void
set_variant (NphSection *self, guint variant)
{
  NphSectionPrivate *priv = get_private (self);

  priv->variant = variant;
  if (nph_section_is_busy (self) || (priv->tried && !NPH_SECTION_GET_CLASS (self)->ignores_keys))
    nph_section_start (self);
}

void
nph_section_show_chart (NphSection *self, NphChartCard *card, NphChart *chart)
{
  nph_chart_card_take_chart (card, NULL);
  nph_chart_card_take_chart (card, chart);
  nph_chart_card_name_files_after (card, nph_section_get_keys (self));
}

static char *
describe_workload (const NphWorkload *workload)
{
  guint32 n_keys = nph_key_set_get_size (workload->keys->keys);

  if (workload->queries != NULL)
    return g_strdup_printf (ngettext ("“%1$s” has %2$s key, and the queries are “%3$s”.",
                                      "“%1$s” has %2$s keys, and the queries are “%3$s”.", n_keys),
                            workload->keys->name, NPH_COUNT_TEXT (n_keys), workload->queries->name);
  return g_strdup_printf (
      ngettext ("“%1$s” has %2$s key. The settings are those of the Tune page.",
                "“%1$s” has %2$s keys. The settings are those of the Tune page.", n_keys),
      workload->keys->name, NPH_COUNT_TEXT (n_keys));
}

void
nph_section_show_notes (NphSection *self, GtkLabel *label, const char *notes)
{
  g_autofree char *inputs = describe_workload (get_private (self)->shown->job.workload);
  g_autofree char *lines = g_strjoin ("\n", inputs, notes, NULL);

  gtk_label_set_text (label, lines);
}

void
nph_section_add_fault (GtkLabel *faults, const char *subject, const char *reason)
{
  /* Translators: what has no figures, and a sentence on why. */
  g_autofree char *line = g_strdup_printf (_ ("%1$s: %2$s"), subject, reason);
  g_autofree char *lines = g_strjoin ("\n", gtk_label_get_text (faults), line, NULL);

  gtk_label_set_text (faults, gtk_widget_get_visible (GTK_WIDGET (faults)) ? lines : line);
  gtk_widget_set_visible (GTK_WIDGET (faults), TRUE);
}

static GBytes *
render (gpointer data, const char *name, GError **error)
{
  Measurement *measurement = data;
  const NphSectionClass *klass = measurement->klass;
  const NphKeyFile *keys = measurement_get_keys (measurement);
  gpointer result = measurement->result;
  g_autofree char *lower = g_ascii_strdown (name, -1);

  for (guint i = 0; klass->to_image != NULL && i < G_N_ELEMENTS (images); i++)
    if (g_str_has_suffix (lower, images[i].extension))
      return klass->to_image (result, keys != NULL ? keys->name : NULL, i, error);
  if (klass->to_csv != NULL && g_str_has_suffix (lower, ".csv"))
    return klass->to_csv (result);
  if (klass->to_json != NULL && g_str_has_suffix (lower, ".json"))
    return klass->to_json (result);
  g_set_error (
      error, NPH_ERROR, NPH_ERROR_OUTPUT,
      _ ("These results cannot be saved as “%s”. Keep the extension of a format in the Save menu."),
      name);
  return NULL;
}

void
nph_section_save (NphSection *self, const char *path)
{
  g_return_if_fail (nph_section_get_result (self) != NULL);

  nph_document_bin_save (self, path, render, g_rc_box_acquire (get_private (self)->shown),
                         measurement_unref);
}

static void
choose_file (GtkWidget *self, const char *action, GVariant *extension)
{
  NphSectionPrivate *priv = get_private (self);
  g_autofree char *name = nph_file_path_suggest (measurement_get_keys (priv->shown), priv->topic,
                                                 g_variant_get_string (extension, NULL));

  nph_document_bin_choose_file (self, _ ("Save Results"), name, (NphSaveFunc) nph_section_save);
}

static void
start (GtkWidget *self, const char *action, GVariant *parameter)
{
  nph_section_start (NPH_SECTION (self));
}

static void
stop (GtkWidget *self, const char *action, GVariant *parameter)
{
  nph_section_stop (NPH_SECTION (self));
}

static char *
get_run_label (gpointer self, gboolean running, gboolean has_result)
{
  return g_strdup (running ? _ ("_Stop") : has_result ? _ ("Run _Again") : _ ("_Run"));
}

static char *
get_run_action (gpointer self, gboolean running)
{
  return g_strdup (running ? "section.stop" : "section.start");
}

static char *
get_progress_text (gpointer self, const char *message)
{
  return g_strdup (message != NULL ? message : _ ("Starting…"));
}

static char *
get_page (gpointer self, const char *empty_title)
{
  return g_strdup (*empty_title != '\0' ? "empty" : "content");
}

static gboolean
offers_start (gpointer self, gboolean startable, gboolean running, gboolean offers_remedy)
{
  return startable && !running && !offers_remedy;
}

static gboolean
offers_keys (gpointer self, gboolean startable, const NphKeyFile *keys)
{
  return !startable && keys == NULL;
}

static void
add_child (GtkBuildable *self, GtkBuilder *builder, GObject *child, const char *type)
{
  gtk_box_append (get_private (self)->content, GTK_WIDGET (child));
}

static void
buildable_init (GtkBuildableIface *iface)
{
  iface->add_child = add_child;
}

static void
nph_section_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphSectionPrivate *priv = get_private (object);

  if (id == PROP_VARIANT)
    g_value_set_uint (value, priv->variant);
  else if (id == PROP_HAS_RESULT)
    g_value_set_boolean (value, priv->shown != NULL);
  else if (id == PROP_CAUTION)
    g_value_take_string (value, describe_caution (NPH_SECTION (object)));
  else if (id == PROP_FAILURE)
    g_value_set_boxed (value, priv->failure);
  else if (id == PROP_CAN_START)
    g_value_set_boolean (value, can_start (NPH_SECTION (object)));
  else
    g_value_set_string (value, id == PROP_EMPTY_TITLE ? priv->empty_title : priv->empty_markup);
}

static void
nph_section_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphSectionPrivate *priv = get_private (object);

  if (id == PROP_VARIANT)
    set_variant (NPH_SECTION (object), g_value_get_uint (value));
  else if (id == PROP_TOOLS)
    adw_bin_set_child (priv->tools, g_value_get_object (value));
  else if (id == PROP_TOPIC)
    priv->topic = g_intern_string (g_value_get_string (value));
  else
    gtk_label_set_text (id == PROP_TITLE ? priv->title : priv->blurb, g_value_get_string (value));
}

static void
add_save_item (GMenu *menu, const char *label, const char *extension)
{
  g_autofree char *action = g_strconcat ("section.save::", extension, NULL);

  g_menu_append (menu, label, action);
}

static void
nph_section_constructed (GObject *object)
{
  NphSectionPrivate *priv = get_private (object);
  NphSectionClass *klass = NPH_SECTION_GET_CLASS (object);
  g_autoptr (GMenu) menu = g_menu_new ();

  G_OBJECT_CLASS (nph_section_parent_class)->constructed (object);
  for (guint i = 0; klass->to_image != NULL && i < G_N_ELEMENTS (images); i++)
    add_save_item (menu, _ (images[i].label), images[i].extension);
  if (klass->to_csv != NULL)
    add_save_item (menu, _ ("Data as _CSV…"), ".csv");
  if (klass->to_json != NULL)
    add_save_item (menu, _ ("Data as _JSON…"), ".json");
  gtk_menu_button_set_menu_model (priv->save_button, G_MENU_MODEL (menu));
  gtk_widget_set_visible (GTK_WIDGET (priv->save_button), klass->measure != NULL);
  gtk_widget_set_visible (priv->run_button, klass->measure != NULL);
}

static void
nph_section_dispose (GObject *object)
{
  NphSectionPrivate *priv = get_private (object);

  /* This is the subclass's template. GTK 4.8 aborts if it is asked to dispose of the base class's,
   * whose children GtkWidget releases. */
  gtk_widget_dispose_template (GTK_WIDGET (object), G_OBJECT_TYPE (object));
  if (priv->task != NULL)
    nph_task_cancel (priv->task);
  G_OBJECT_CLASS (nph_section_parent_class)->dispose (object);
}

static void
nph_section_finalize (GObject *object)
{
  NphSectionPrivate *priv = get_private (object);

  g_clear_pointer (&priv->shown, measurement_unref);
  g_clear_error (&priv->failure);
  g_free (priv->empty_markup);
  G_OBJECT_CLASS (nph_section_parent_class)->finalize (object);
}

static void
nph_section_class_init (NphSectionClass *klass)
{
  const GParamFlags readable = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;
  const GParamFlags writable = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = nph_section_get_property;
  object_class->set_property = nph_section_set_property;
  object_class->constructed = nph_section_constructed;
  object_class->dispose = nph_section_dispose;
  object_class->finalize = nph_section_finalize;
  props[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, writable);
  props[PROP_BLURB] = g_param_spec_string ("blurb", NULL, NULL, NULL, writable);
  props[PROP_TOPIC] = g_param_spec_string ("topic", NULL, NULL, NULL, writable);
  props[PROP_TOOLS] = g_param_spec_object ("tools", NULL, NULL, GTK_TYPE_WIDGET, writable);
  props[PROP_VARIANT] =
      g_param_spec_uint ("variant", NULL, NULL, 0, G_MAXUINT, 0, readable | writable);
  props[PROP_HAS_RESULT] = g_param_spec_boolean ("has-result", NULL, NULL, FALSE, readable);
  props[PROP_CAUTION] = g_param_spec_string ("caution", NULL, NULL, NULL, readable);
  props[PROP_FAILURE] = g_param_spec_boxed ("failure", NULL, NULL, G_TYPE_ERROR, readable);
  props[PROP_CAN_START] = g_param_spec_boolean ("can-start", NULL, NULL, FALSE, readable);
  props[PROP_EMPTY_TITLE] = g_param_spec_string ("empty-title", NULL, NULL, NULL, readable);
  props[PROP_EMPTY_MARKUP] = g_param_spec_string ("empty-markup", NULL, NULL, NULL, readable);
  g_object_class_install_properties (object_class, N_PROPS, props);
  gtk_widget_class_install_action (widget_class, "section.start", NULL, start);
  gtk_widget_class_install_action (widget_class, "section.stop", NULL, stop);
  gtk_widget_class_install_action (widget_class, "section.save", "s", choose_file);

  g_type_ensure (NPH_TYPE_TASK);
  /* For the templates of the subclasses. */
  g_type_ensure (NPH_TYPE_DATA_CARD);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-section.ui");
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, task);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, title);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, blurb);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, run_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, empty_start);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, save_button);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, tools);
  gtk_widget_class_bind_template_child_private (widget_class, NphSection, content);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, on_running_changed);
  gtk_widget_class_bind_template_callback (widget_class, start_on_first_sight);
  gtk_widget_class_bind_template_callback (widget_class, nph_section_stop);
  gtk_widget_class_bind_template_callback (widget_class, get_run_label);
  gtk_widget_class_bind_template_callback (widget_class, get_run_action);
  gtk_widget_class_bind_template_callback (widget_class, get_progress_text);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, get_page);
  gtk_widget_class_bind_template_callback (widget_class, offers_start);
  gtk_widget_class_bind_template_callback (widget_class, offers_keys);
}

static void
nph_section_init (NphSection *self)
{
  get_private (self)->empty_title = "";
  gtk_widget_init_template (GTK_WIDGET (self));
}
