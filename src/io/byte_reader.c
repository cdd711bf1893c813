#include "io/byte_reader.h"

#include "io/unpacker.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { MOST_PADDING = 1 << 20, GZIP_WINDOW = 16 + MAX_WBITS };

static bool start_inflating(ByteReader *s) {
    z_stream *const inflater = NEW(&s->pool, z_stream, 1);
    if (!inflater || inflateInit2(inflater, GZIP_WINDOW) != Z_OK)
        return false;
    s->inflater = inflater;
    return true;
}

/* Whether the unused input, which is not empty, starts as gzip does. */
static bool starts_member(const ByteReader *s) {
    return s->input[s->next] == 0x1F && (s->next + 1 == s->end || s->input[s->next + 1] == 0x8B);
}

bool byte_reader_open(ByteReader *s, const char *path, Log *log, Watch *watch) {
    const bool standard = strcmp(path, "-") == 0;
    *s = (ByteReader){.log = log, .watch = watch, .place = {standard ? "<stdin>" : path, 0}};
    s->descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                             : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat status;
    if (s->descriptor < 0 || fstat(s->descriptor, &status) != 0)
        return log_system_error(log, s->place.file, "cannot open");
    if (S_ISDIR(status.st_mode))
        return log_error(log, s->place, "this is a folder, with no model file in it");
    s->may_block = !S_ISREG(status.st_mode);
    s->size = s->may_block ? 0 : status.st_size;
    s->origin = lseek(s->descriptor, 0, SEEK_CUR);
    if (!RESIZE(&s->pool, s->input, INPUT_SIZE))
        return false;
    for (size_t count = 1; count > 0 && s->end < LONGEST_MAGIC; s->end += count)
        if (!raw_read(s, s->input + s->end, LONGEST_MAGIC - s->end, &count))
            return false;
    if (s->end >= 2 && starts_member(s))
        return start_inflating(s);
    const Packing *packing = packing_of(s->input, s->end);
    return !packing || unpacker_open(s, packing);
}

/* Members may follow one another, as from `cat a.gz b.gz`, and zeros may pad the last. */
static bool find_member(ByteReader *s) {
    for (; s->next < s->end && s->input[s->next] == 0 && s->padding < MOST_PADDING; s->next++)
        s->padding++;
    if (s->next == s->end)
        return false;
    s->padding = 0;
    s->has_stray_tail = !starts_member(s);
    if (s->has_stray_tail)
        log_warning(s->log, (Place){s->place.file, 0},
                    "the bytes after the end of the gzip stream are ignored");
    return !s->has_stray_tail;
}

static bool inflate_input(ByteReader *s) {
    z_stream *const z = s->inflater;
    if (!s->inside_member && !find_member(s))
        return true;
    z->next_in = s->input + s->next;
    z->avail_in = (uInt)(s->end - s->next);
    const int code = inflate(z, Z_NO_FLUSH);
    s->next = s->end - z->avail_in;
    s->inside_member = code != Z_STREAM_END;
    if (code == Z_OK || code == Z_BUF_ERROR)
        return true;
    if (code == Z_STREAM_END)
        return inflateReset(z) == Z_OK;
    return code != Z_MEM_ERROR && log_error(s->log, s->place, "the gzip stream is damaged: %s",
                                            z->msg ? z->msg : "unknown cause");
}

static bool read_gzip(ByteReader *s, char *bytes, size_t size, size_t *count) {
    z_stream *const z = s->inflater;
    const uInt room = size < UINT32_MAX ? (uInt)size : UINT32_MAX;
    z->next_out = (unsigned char *)bytes;
    z->avail_out = room;
    for (bool exhausted = false; z->avail_out == room;) {
        if (exhausted && s->inside_member)
            return log_error(s->log, s->place, "the gzip stream is truncated");
        if (exhausted || s->has_stray_tail)
            break;
        if (s->next == s->end) {
            s->next = s->end = 0;
            if (!raw_read(s, s->input, INPUT_SIZE, &s->end))
                return false;
            exhausted = s->end == 0;
        }
        if (watch_expired(s->watch) || !inflate_input(s))
            return false;
    }
    *count = room - z->avail_out;
    return true;
}

static bool read_plain(ByteReader *s, char *bytes, size_t size, size_t *count) {
    if (s->next == s->end)
        return raw_read(s, bytes, size, count);
    *count = size < s->end - s->next ? size : s->end - s->next;
    memcpy(bytes, s->input + s->next, *count);
    s->next += *count;
    return true;
}

bool byte_reader_read(ByteReader *s, char *bytes, size_t size, size_t *count) {
    s->failed = s->unpacker ? !unpacker_read(s->unpacker, bytes, size, count)
                            : !(s->inflater ? read_gzip : read_plain)(s, bytes, size, count);
    return !s->failed;
}

bool byte_reader_read_fully(ByteReader *s, char *bytes, size_t size, size_t *count) {
    *count = 0;
    for (size_t got = 1; got > 0 && *count < size; *count += got)
        if (!byte_reader_read(s, bytes + *count, size - *count, &got))
            return false;
    return true;
}

void byte_reader_close(ByteReader *s) {
    if (s->inflater)
        inflateEnd(s->inflater);
    if (s->unpacker)
        unpacker_close(s->unpacker);
    if (s->descriptor >= 0)
        close(s->descriptor);
    pool_free(&s->pool);
}
