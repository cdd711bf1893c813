#include "io/unpacker.h"

static const Packing PACKINGS[] = {
    {"BZh", "bzip2", "bzip2 -dc", "archive_read_support_filter_bzip2"},
    {"\3757zXZ", "xz", "xz -dc", "archive_read_support_filter_xz"},
    {"\x28\xB5\x2F\xFD", "zstd", "zstd -dc", "archive_read_support_filter_zstd"},
    {"\x50\x2A\x4D\x18", "zstd", "zstd -dc", "archive_read_support_filter_zstd"}, /* by pzstd */
    {"PK\x03\x04", "zip", "unzip -p", "archive_read_support_format_zip_streamable"},
    {"PK\x05\x06", "zip", "unzip -p", "archive_read_support_format_zip_streamable"}, /* empty */
};

const Packing *packing_of(const void *head, size_t count) {
    for (const Packing *packing = PACKINGS; packing < PACKINGS + LENGTH(PACKINGS); packing++)
        if (count >= strlen(packing->magic) &&
            memcmp(head, packing->magic, strlen(packing->magic)) == 0)
            return packing;
    return NULL;
}

static bool refuse_without_library(ByteReader *s, const Packing *packing, const char *remedy) {
    return log_error(s->log, s->place, "reading %s needs libarchive: %s, or use: %s FILE | splp -",
                     packing->name, remedy, packing->command);
}

#ifdef SPLP_ARCHIVE_LIBRARY

#include "base/optional.h"
#include "base/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <stdio.h>

typedef struct {
    __typeof__(archive_read_new) *read_new;
    __typeof__(archive_read_support_format_raw) *support, *read_support_format_raw,
        *read_support_format_empty;
    __typeof__(archive_read_open) *read_open;
    __typeof__(archive_read_next_header) *read_next_header;
    __typeof__(archive_read_data) *read_data;
    __typeof__(archive_read_free) *read_free;
    __typeof__(archive_filter_count) *filter_count;
    __typeof__(archive_errno) *error_number;
    __typeof__(archive_error_string) *error_string;
    __typeof__(archive_entry_pathname) *entry_pathname;
    __typeof__(archive_entry_filetype) *entry_filetype;
    __typeof__(archive_entry_is_encrypted) *entry_is_encrypted;
} Library;

struct Unpacker {
    Library library;
    ByteReader *file;
    const Packing *packing;
    struct archive *archive;
    char member[128]; /* the name of the file in a zip archive */
    bool input_failed, has_ended;
};

static bool load(Library *l, const Packing *packing) {
    const Import imports[] = {{"archive_read_new", &l->read_new},
                              {packing->support, &l->support},
                              {"archive_read_support_format_raw", &l->read_support_format_raw},
                              {"archive_read_support_format_empty", &l->read_support_format_empty},
                              {"archive_read_open", &l->read_open},
                              {"archive_read_next_header", &l->read_next_header},
                              {"archive_read_data", &l->read_data},
                              {"archive_read_free", &l->read_free},
                              {"archive_filter_count", &l->filter_count},
                              {"archive_errno", &l->error_number},
                              {"archive_error_string", &l->error_string},
                              {"archive_entry_pathname", &l->entry_pathname},
                              {"archive_entry_filetype", &l->entry_filetype},
                              {"archive_entry_is_encrypted", &l->entry_is_encrypted}};
    return import_functions(SPLP_ARCHIVE_LIBRARY, imports, LENGTH(imports));
}

static bool is_zip(const Unpacker *u) {
    return strcmp(u->packing->name, "zip") == 0;
}

static la_ssize_t supply_input(struct archive *archive, void *context, const void **bytes) {
    (void)archive;
    Unpacker *const u = context;
    size_t count = 0;
    u->input_failed = u->input_failed || !raw_take(u->file, bytes, &count);
    return u->input_failed ? ARCHIVE_FATAL : (la_ssize_t)count;
}

/* A failure of the input has been logged, or is a stop. */
static bool refuse_damage(const Unpacker *u) {
    if (u->input_failed || u->library.error_number(u->archive) == ENOMEM)
        return false;
    const char *cause = u->library.error_string(u->archive);
    cause = cause ? cause : "";
    return log_error(u->file->log, u->file->place, "the %s data is damaged or truncated%s%.*s",
                     u->packing->name, *cause ? ": " : "", (int)strcspn(cause, "\n"), cause);
}

/* Folders, and what macOS adds to an archive, do not count. */
static bool is_member(const Unpacker *u, struct archive_entry *entry, const char *name) {
    return u->library.entry_filetype(entry) == AE_IFREG && !strstr(name, "__MACOSX/") &&
           !text_ends_with(text_of(name), ".DS_STORE");
}

/* Goes to the next file, or sets `has_ended`. A second file is an error. */
static bool find_member(Unpacker *u) {
    ByteReader *const s = u->file;
    for (struct archive_entry *entry = NULL;;) {
        const int code = u->library.read_next_header(u->archive, &entry);
        u->has_ended = code == ARCHIVE_EOF;
        if (code != ARCHIVE_OK && code != ARCHIVE_WARN)
            return (u->has_ended && !u->input_failed) || refuse_damage(u);
        const char *name = u->library.entry_pathname(entry); /* NULL if the locale lacks it */
        name = name && *name ? name : "?";
        if (!is_member(u, entry, name))
            continue;
        if (u->member[0] != '\0')
            return log_error(s->log, (Place){s->place.file, 0},
                             "the zip archive holds several files, such as '%s' and '%.127s'; "
                             "choose one with: unzip -p FILE NAME | splp -",
                             u->member, name);
        snprintf(u->member, sizeof u->member, "%s", name);
        return !u->library.entry_is_encrypted(entry) ||
               log_error(s->log, s->place, "the zip archive is encrypted");
    }
}

/* Where libarchive lacks a decoder it would run a program, and warns; that is not wanted. */
static bool start(Unpacker *u) {
    const Library *l = &u->library;
    u->member[0] = '\0';
    u->archive = l->read_new();
    if (!u->archive)
        return false;
    const int code = l->support(u->archive);
    if (code == ARCHIVE_WARN)
        return refuse_without_library(u->file, u->packing, "install one that supports it");
    if (code != ARCHIVE_OK ||
        (!is_zip(u) && (l->read_support_format_raw(u->archive) != ARCHIVE_OK ||
                        l->read_support_format_empty(u->archive) != ARCHIVE_OK)))
        return false;
    if (l->read_open(u->archive, u, NULL, supply_input, NULL) != ARCHIVE_OK ||
        (!is_zip(u) && l->filter_count(u->archive) < 2)) /* no decoder knew the header */
        return refuse_damage(u);
    return find_member(u);
}

/* Where it can be read twice, a zip archive is first searched for a second file, so that a README
 * is not refused as a model. */
bool unpacker_open(ByteReader *s, const Packing *packing) {
    Unpacker *const u = s->unpacker = NEW(&s->pool, Unpacker, 1);
    if (!u)
        return false;
    *u = (Unpacker){.file = s, .packing = packing};
    if (!load(&u->library, packing))
        return refuse_without_library(s, packing, "install the Debian package libarchive13");
    if (is_zip(u) && !s->may_block) {
        if (!start(u) || (!u->has_ended && !find_member(u)) || !raw_rewind(s))
            return false;
        unpacker_close(u);
    }
    return start(u) && (!u->has_ended || !is_zip(u) ||
                        log_error(s->log, s->place, "the zip archive holds no file"));
}

bool unpacker_read(Unpacker *u, char *bytes, size_t size, size_t *count) {
    *count = 0;
    if (u->has_ended)
        return true;
    if (watch_expired(u->file->watch))
        return false;
    const la_ssize_t got = u->library.read_data(u->archive, bytes, size);
    if (got < 0 || u->input_failed)
        return refuse_damage(u);
    *count = (size_t)got;
    return got > 0 || find_member(u);
}

void unpacker_close(Unpacker *u) {
    if (u->archive)
        u->library.read_free(u->archive);
    u->archive = NULL;
}

#else

bool unpacker_open(ByteReader *s, const Packing *packing) {
    return refuse_without_library(s, packing,
                                  "build splp with the Debian package libarchive-dev installed");
}

/* No reader has an unpacker, so these two are never called. */

bool unpacker_read(Unpacker *unpacker, char *bytes, size_t size, size_t *count) {
    (void)unpacker;
    memset(bytes, 0, size);
    *count = 0;
    return false;
}

void unpacker_close(Unpacker *unpacker) {
    (void)unpacker;
}

#endif
