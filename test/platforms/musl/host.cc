// A musl program that loads the addon and calls it for proxy.js, which describes the messages. It
// supplies as much of Node-API as the addon uses. Only the C library is at hand.
#include <dlfcn.h>
#include <fcntl.h>
#include <node_api.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum Kind { kUndefined, kBoolean, kNumber, kString, kDataView, kTypedArray, kObject, kArray, kFunction, kOther };

struct napi_value__ {
  Kind kind;
  double number;
  void* data;  // of a view or a function; or a string's code units
  size_t length;
  napi_typedarray_type type;
  napi_callback callback;
  // An object's properties are a list of copies.
  char* key;
  napi_value first, next;
  // What a mapped view wraps, or the hint of its buffer's finalizer.
  void* wrapped;
  napi_finalize finalize;
  const napi_type_tag* tag;
  napi_value buffer;
};

struct napi_callback_info__ {
  size_t count;
  napi_value values;
  void* data;
};

struct napi_env__ {
  const char* error;  // the name of the pending exception's class
  char* message;
};

namespace {

constexpr size_t kMostValues = 4096, kMostArguments = 64, kPage = 4096;

// Those that the addon exports stay; the rest last for one call.
napi_value__ values[kMostValues];
size_t value_count;

[[noreturn]] void Fail(const char* why) {
  fprintf(stderr, "musl host: %s\n", why);
  exit(1);
}

napi_value New(Kind kind, double number = 0) {
  if (value_count == kMostValues) Fail("too many values");
  napi_value value = &values[value_count++];
  *value = {};
  value->kind = kind;
  value->number = number;
  return value;
}

// Its code units are yet to be written.
napi_value NewString(size_t length) {
  const napi_value value = New(kString);
  value->length = length;
  value->data = malloc(length * sizeof(char16_t) + 1);
  if (!value->data) Fail("out of memory");
  return value;
}

char16_t* UnitsOf(napi_value string) { return static_cast<char16_t*>(string->data); }

napi_status Give(napi_value* result, napi_value value) {
  *result = value;
  return napi_ok;
}

template <class To, class From>
void Store(To* to, From from) {
  if (to) *to = static_cast<To>(from);
}

template <class To>
napi_status GetNumber(napi_value value, To* result) {
  if (value->kind != kNumber) return napi_number_expected;
  const bool whole = static_cast<To>(0.5) == 0;
  if (!whole) {
    Store(result, value->number);
  } else {
    Store(result, value->number > -0x1p63 && value->number < 0x1p63 ? static_cast<int64_t>(value->number) : 0);
  }
  return napi_ok;
}

napi_status Throw(napi_env env, const char* error, const char* message) {
  if (env->error) return napi_pending_exception;
  *env = {error, strdup(message)};
  return napi_ok;
}

void Read(void* to, size_t length) {
  if (fread(to, 1, length, stdin) != length) exit(0);
}

double ReadNumber() {
  double number;
  Read(&number, sizeof number);
  return number;
}

size_t ReadCount() { return static_cast<size_t>(ReadNumber()); }

void WriteNumber(double number) { fwrite(&number, sizeof number, 1, stdout); }

void WriteText(const char* text) {
  WriteNumber(static_cast<double>(strlen(text)));
  fputs(text, stdout);
}

void WriteValue(napi_value value) {
  WriteNumber(value ? value->kind : kUndefined);
  if (!value) return;
  if (value->kind == kBoolean || value->kind == kNumber) WriteNumber(value->number);
  if (value->kind == kString) {
    WriteNumber(static_cast<double>(value->length));
    fwrite(value->data, sizeof(char16_t), value->length, stdout);
  }
  if (value->kind == kFunction) WriteNumber(static_cast<double>(value - values));
  if (value->kind != kObject && value->kind != kArray) return;
  WriteNumber(static_cast<double>(value->length));
  for (napi_value property = value->first; property; property = property->next) {
    WriteText(property->key);
    WriteValue(property);
  }
}

void WriteOutcome(napi_env env, napi_value result) {
  WriteText(env->error ? env->error : "");
  if (env->error) {
    WriteText(env->message);
  } else {
    WriteValue(result);
  }
  free(env->message);
  *env = {};
}

void ServeCall(napi_env env) {
  const napi_value function = &values[ReadCount()];
  struct {
    char *allocation, *data;
    size_t length;
  } ranges[kMostArguments];
  const size_t range_count = ReadCount();
  for (size_t i = 0; i < range_count; i++) {
    // Memory that a file is mapped over must start on a page of the largest size.
    const size_t offset = ReadCount(), length = ReadCount(), page = length < 16 * kPage ? kPage : 16 * kPage;
    const size_t start = offset % page;
    char* allocation = static_cast<char*>(aligned_alloc(page, (start + length) / page * page + page));
    if (!allocation) Fail("out of memory");
    ranges[i] = {allocation, allocation + start, length};
    Read(ranges[i].data, length);
  }

  napi_callback_info__ info = {ReadCount(), &values[value_count], function->data};
  for (size_t i = 0; i < info.count; i++) {
    const Kind kind = static_cast<Kind>(ReadCount());
    const napi_value value = kind == kString ? NewString(ReadCount()) : New(kind);
    if (value->kind == kString) Read(value->data, value->length * sizeof(char16_t));
    if (value->kind == kBoolean || value->kind == kNumber) value->number = ReadNumber();
    if (value->kind == kTypedArray) value->type = static_cast<napi_typedarray_type>(ReadCount());
    if (value->kind != kTypedArray && value->kind != kDataView) continue;
    value->length = ReadCount();
    if (value->length == 0) continue;
    char* range = ranges[ReadCount()].data;
    value->data = range + ReadCount();
  }

  WriteOutcome(env, function->callback(env, &info));
  for (size_t i = 0; i < range_count; i++) {
    fwrite(ranges[i].data, 1, ranges[i].length, stdout);
    free(ranges[i].allocation);
  }
}

napi_value PropertyOf(napi_value object, const char* key) {
  for (napi_value property = object->first; property; property = property->next)
    if (strcmp(property->key, key) == 0) return property;
  Fail("an export is missing");
}

bool IsMapped(const char* path) {
  FILE* maps = fopen("/proc/self/maps", "r");
  if (!maps) Fail("cannot list the mappings");
  bool found = false;
  for (char line[kPage]; fgets(line, sizeof line, maps);) found |= strstr(line, strrchr(path, '/')) != nullptr;
  fclose(maps);
  return found;
}

// Writes a file at `path`, and has the addon map it. It is released once by `unmap`, and once by the finalizers alone.
void CheckMapping(napi_env env, napi_value exports, const char* path) {
  static char bytes[3 * kPage + 5], zeros[sizeof bytes];
  for (size_t i = 0; i < sizeof bytes; i++) bytes[i] = static_cast<char>(1 + i % 127);
  FILE* file = fopen(path, "w");
  if (!file || fwrite(bytes, sizeof bytes, 1, file) != 1 || fclose(file) != 0) Fail("cannot write the file");

  const napi_value pages = PropertyOf(PropertyOf(PropertyOf(exports, "kernelSets"), "0"), "pages");
  const auto call = [&](const char* name, napi_value arguments, size_t count) {
    const napi_value function = PropertyOf(pages, name);
    napi_callback_info__ info = {count, arguments, function->data};
    const napi_value result = function->callback(env, &info);
    if (env->error) Fail(env->message);
    return result;
  };
  for (int unmaps = 0; unmaps < 2; unmaps++) {
    const int descriptor = open(path, O_RDONLY);
    const napi_value arguments = New(kNumber, descriptor);
    struct stat stats;
    fstat(descriptor, &stats);
    New(kNumber, stats.st_dev);
    New(kNumber, stats.st_ino);
    New(kNumber, sizeof bytes);
    const napi_value view = call("map", arguments, 4);
    close(descriptor);
    if (!view || !IsMapped(path)) Fail("the file is not mapped");
    if (view->length != sizeof bytes || memcmp(view->data, bytes, sizeof bytes) != 0) Fail("the view is not the file");
    if (unmaps) {
      call("unmap", view, 1);
      if (IsMapped(path) || memcmp(view->data, zeros, sizeof zeros) != 0) Fail("unmap did not leave zeros");
    }
    view->finalize(env, view->wrapped, nullptr);
    view->buffer->finalize(env, view->data, view->buffer->wrapped);
    if (IsMapped(path)) Fail("the finalizers left the file mapped");
  }
  puts("maps, reads and releases a file");
}

}  // namespace

extern "C" {

// run.sh makes this stand for every function that the addon imports and this file lacks.
void Unsupplied() { Fail("the addon called a Node-API function that test/platforms/musl/host.cc lacks"); }

napi_status napi_get_undefined(napi_env, napi_value* result) { return Give(result, New(kUndefined)); }
napi_status napi_get_boolean(napi_env, bool flag, napi_value* result) { return Give(result, New(kBoolean, flag)); }
napi_status napi_create_double(napi_env, double n, napi_value* result) { return Give(result, New(kNumber, n)); }
napi_status napi_create_int32(napi_env, int32_t n, napi_value* result) { return Give(result, New(kNumber, n)); }
napi_status napi_create_uint32(napi_env, uint32_t n, napi_value* result) { return Give(result, New(kNumber, n)); }
napi_status napi_create_object(napi_env, napi_value* result) { return Give(result, New(kObject)); }
napi_status napi_create_array(napi_env, napi_value* result) { return Give(result, New(kArray)); }

napi_status napi_create_string_latin1(napi_env, const char* text, size_t length, napi_value* result) {
  const napi_value string = NewString(length == NAPI_AUTO_LENGTH ? strlen(text) : length);
  for (size_t i = 0; i < string->length; i++) UnitsOf(string)[i] = static_cast<unsigned char>(text[i]);
  return Give(result, string);
}

// The addon makes only names this way, and those are ASCII.
napi_status napi_create_string_utf8(napi_env env, const char* text, size_t length, napi_value* result) {
  napi_create_string_latin1(env, text, length, result);
  for (size_t i = 0; i < (*result)->length; i++)
    if (UnitsOf(*result)[i] >= 0x80) Unsupplied();
  return napi_ok;
}

napi_status napi_create_string_utf16(napi_env, const char16_t* units, size_t length, napi_value* result) {
  if (length == NAPI_AUTO_LENGTH) Unsupplied();
  *result = NewString(length);
  memcpy(UnitsOf(*result), units, length * sizeof(char16_t));
  return napi_ok;
}

napi_status napi_create_function(napi_env, const char*, size_t, napi_callback callback, void* data,
                                 napi_value* result) {
  *result = New(kFunction);
  (*result)->callback = callback;
  (*result)->data = data;
  return napi_ok;
}

napi_status napi_set_named_property(napi_env, napi_value object, const char* key, napi_value value) {
  const napi_value property = New(kUndefined);
  *property = *value;
  property->key = strdup(key);
  napi_value* end = &object->first;
  while (*end) end = &(*end)->next;
  *end = property;
  object->length++;
  return napi_ok;
}

napi_status napi_set_element(napi_env env, napi_value array, uint32_t index, napi_value value) {
  char key[16];
  snprintf(key, sizeof key, "%u", index);
  return napi_set_named_property(env, array, key, value);
}

napi_status napi_get_cb_info(napi_env, napi_callback_info info, size_t* count, napi_value* arguments, napi_value* self,
                             void** data) {
  for (size_t i = 0; arguments && i < *count; i++) arguments[i] = i < info->count ? &info->values[i] : New(kUndefined);
  Store(count, info->count);
  Store(self, New(kUndefined));
  Store(data, info->data);
  return napi_ok;
}

napi_status napi_typeof(napi_env, napi_value value, napi_valuetype* result) {
  constexpr napi_valuetype kPrimitives[] = {napi_undefined, napi_boolean, napi_number, napi_string};
  *result = value->kind <= kString ? kPrimitives[value->kind] : napi_object;
  return napi_ok;
}

napi_status napi_get_value_double(napi_env, napi_value value, double* result) { return GetNumber(value, result); }
napi_status napi_get_value_int32(napi_env, napi_value value, int32_t* result) { return GetNumber(value, result); }
napi_status napi_get_value_uint32(napi_env, napi_value value, uint32_t* result) { return GetNumber(value, result); }

napi_status napi_get_value_bool(napi_env, napi_value value, bool* result) {
  if (value->kind != kBoolean) return napi_boolean_expected;
  *result = value->number != 0;
  return napi_ok;
}

// Without a buffer it gives the length. With one, it copies as much as leaves room for a zero at the end.
napi_status napi_get_value_string_utf16(napi_env, napi_value value, char16_t* units, size_t room, size_t* count) {
  if (value->kind != kString) return napi_string_expected;
  const size_t length = !units || value->length < room ? value->length : room > 0 ? room - 1 : 0;
  if (units && room > 0) {
    memcpy(units, value->data, length * sizeof(char16_t));
    units[length] = 0;
  }
  Store(count, length);
  return napi_ok;
}

napi_status napi_get_dataview_info(napi_env, napi_value value, size_t* length, void** data, napi_value* buffer,
                                   size_t* offset) {
  if (buffer || offset) Unsupplied();
  if (value->kind != kDataView) return napi_invalid_arg;
  Store(length, value->length);
  Store(data, value->data);
  return napi_ok;
}

napi_status napi_get_typedarray_info(napi_env, napi_value value, napi_typedarray_type* type, size_t* length,
                                     void** data, napi_value* buffer, size_t* offset) {
  if (buffer || offset) Unsupplied();
  if (value->kind != kTypedArray) return napi_invalid_arg;
  Store(type, value->type);
  Store(length, value->length);
  Store(data, value->data);
  return napi_ok;
}

napi_status napi_create_external_arraybuffer(napi_env, void* data, size_t length, napi_finalize finalize, void* hint,
                                             napi_value* result) {
  const napi_value buffer = New(kOther);
  buffer->data = data;
  buffer->length = length;
  buffer->finalize = finalize;
  buffer->wrapped = hint;
  return Give(result, buffer);
}

napi_status napi_create_dataview(napi_env, size_t length, napi_value buffer, size_t offset, napi_value* result) {
  const napi_value view = New(kDataView);
  view->data = static_cast<char*>(buffer->data) + offset;
  view->length = length;
  view->buffer = buffer;
  return Give(result, view);
}

napi_status napi_type_tag_object(napi_env, napi_value object, const napi_type_tag* tag) {
  object->tag = tag;
  return napi_ok;
}

napi_status napi_check_object_type_tag(napi_env, napi_value object, const napi_type_tag* tag, bool* result) {
  *result = object->tag && memcmp(object->tag, tag, sizeof *tag) == 0;
  return napi_ok;
}

napi_status napi_wrap(napi_env, napi_value object, void* data, napi_finalize finalize, void* hint, napi_ref* result) {
  if (hint || result) Unsupplied();
  object->wrapped = data;
  object->finalize = finalize;
  return napi_ok;
}

napi_status napi_unwrap(napi_env, napi_value object, void** result) {
  *result = object->wrapped;
  return object->wrapped ? napi_ok : napi_invalid_arg;
}

napi_status napi_adjust_external_memory(napi_env, int64_t, int64_t* total) {
  *total = 0;
  return napi_ok;
}

napi_status napi_throw_error(napi_env env, const char*, const char* text) { return Throw(env, "Error", text); }
napi_status napi_throw_type_error(napi_env env, const char*, const char* text) { return Throw(env, "TypeError", text); }
napi_status napi_throw_range_error(napi_env env, const char*, const char* text) {
  return Throw(env, "RangeError", text);
}

}  // extern "C"

// The first argument is the addon. With a second, which is an absolute path, it runs CheckMapping and serves no calls.
int main(int count, char** arguments) {
  void* addon = dlopen(arguments[1], RTLD_NOW);
  void* init = addon ? dlsym(addon, "napi_register_module_v1") : nullptr;
  if (!init) Fail(dlerror());

  napi_env__ env = {};
  const napi_value exports = reinterpret_cast<napi_addon_register_func>(init)(&env, New(kObject));
  if (count > 2) {
    if (env.error) Fail(env.message);
    CheckMapping(&env, exports, arguments[2]);
    return 0;
  }
  WriteOutcome(&env, exports);
  for (const size_t exported = value_count;; value_count = exported) {
    fflush(stdout);
    ServeCall(&env);
    for (size_t i = exported; i < value_count; i++)
      if (values[i].kind == kString) free(values[i].data);
  }
}
