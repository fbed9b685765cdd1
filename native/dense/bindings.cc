#include "bindings.h"

namespace primhash::dense {

Napi::Object Describe(Napi::Env env, const char*) { return Napi::Object::New(env); }

}  // namespace primhash::dense
