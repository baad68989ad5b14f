// Converts between JavaScript values and kernels' types, checking each on the way in.
//
//   number, boolean, string  <->  arithmetic types, bool, std::string
//   typed array               ->  In<T>, Out<T> (no copy; null is empty)
//   typed array              <-   std::vector<number>
//   array                    <->  std::vector<anything else>
//   vector column             ->  Matrix
//   object                   <->  a struct with `void fields(auto&& field)`, and maybe `validate()`
#pragma once

#include <napi.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>

#include "kernels/heap.h"
#include "kernels/matrix.h"

namespace pipefit {

template <class T>
struct Marshal {
  static T read(Napi::Value value) {
    require(value.IsObject(), "expected an object");
    T result{};
    result.fields([&]<class Member>(const char* name, Member& member) {
      member = Marshal<Member>::read(value.As<Napi::Object>().Get(name));
    });
    if constexpr (requires { result.validate(); }) result.validate();
    return result;
  }

  static Napi::Value write(Napi::Env env, T& value) {
    Napi::Object object = Napi::Object::New(env);
    value.fields([&]<class Member>(const char* name, Member& member) {
      object.Set(name, Marshal<Member>::write(env, member));
    });
    return object;
  }
};

template <class T>
  requires std::is_arithmetic_v<T>
struct Marshal<T> {
  static T read(Napi::Value value) {
    require(value.IsNumber(), "expected a number");
    const double number = value.As<Napi::Number>().DoubleValue();
    if constexpr (std::is_integral_v<T>) {
      const double limit = std::ldexp(1.0, std::numeric_limits<T>::digits);
      const bool fits = number >= (std::is_signed_v<T> ? -limit : 0) && number < limit;
      require(fits && number == std::trunc(number), "expected an integer in range");
    }
    return static_cast<T>(number);
  }

  static Napi::Value write(Napi::Env env, T value) {
    return Napi::Number::New(env, static_cast<double>(value));
  }
};

template <>
struct Marshal<bool> {
  static bool read(Napi::Value value) { return value.As<Napi::Boolean>().Value(); }
  static Napi::Value write(Napi::Env env, bool value) { return Napi::Boolean::New(env, value); }
};

template <>
struct Marshal<std::string> {
  static std::string read(Napi::Value value) { return value.As<Napi::String>().Utf8Value(); }
  static Napi::Value write(Napi::Env env, const std::string& value) {
    return Napi::String::New(env, value);
  }
};

template <class T>
constexpr napi_typedarray_type typedArrayOf() {
  if constexpr (std::is_same_v<T, double>) return napi_float64_array;
  if constexpr (std::is_same_v<T, float>) return napi_float32_array;
  if constexpr (std::is_same_v<T, int32_t>) return napi_int32_array;
  if constexpr (std::is_same_v<T, uint32_t>) return napi_uint32_array;
  if constexpr (std::is_same_v<T, uint16_t>) return napi_uint16_array;
  if constexpr (std::is_same_v<T, uint8_t>) return napi_uint8_array;
  if constexpr (std::is_same_v<T, int64_t>) return napi_bigint64_array;
  if constexpr (std::is_same_v<T, uint64_t>) return napi_biguint64_array;
}

template <class T>
struct Marshal<std::span<T>> {
  static std::span<T> read(Napi::Value value) {
    if (value.IsNull() || value.IsUndefined()) return {};
    using Element = std::remove_const_t<T>;
    constexpr napi_typedarray_type type = typedArrayOf<Element>();
    require(value.IsTypedArray() && value.As<Napi::TypedArray>().TypedArrayType() == type,
            "expected another kind of typed array");
    auto array = value.As<Napi::TypedArrayOf<Element>>();
    const std::span<T> items(array.Data(), array.ElementLength());
    if constexpr (!std::is_const_v<T>) preferHugePages(std::as_bytes(items));
    return items;
  }
};

template <class T>
struct Marshal<std::vector<T>> {
  static std::vector<T> read(Napi::Value value) {
    require(value.IsArray(), "expected an array");
    const auto array = value.As<Napi::Array>();
    std::vector<T> items;
    for (uint32_t i = 0; i < array.Length(); ++i) items.push_back(Marshal<T>::read(array.Get(i)));
    return items;
  }

  static Napi::Value write(Napi::Env env, std::vector<T>& items) {
    if constexpr (std::is_arithmetic_v<T>) {
      auto array = Napi::TypedArrayOf<T>::New(env, items.size(), typedArrayOf<T>());
      std::copy(items.begin(), items.end(), array.Data());
      return array;
    } else {
      auto array = Napi::Array::New(env, items.size());
      for (uint32_t i = 0; i < items.size(); ++i) array.Set(i, Marshal<T>::write(env, items[i]));
      return array;
    }
  }
};

template <>
struct Marshal<Matrix> {
  static Matrix read(Napi::Value value) {
    require(value.IsObject(), "expected a vector column");
    const auto column = value.As<Napi::Object>();
    const Matrix matrix{Marshal<size_t>::read(column.Get("rowCount")),
                        Marshal<size_t>::read(column.Get("size")),
                        Marshal<In<double>>::read(column.Get("values")),
                        Marshal<In<int32_t>>::read(column.Get("offsets")),
                        Marshal<In<int32_t>>::read(column.Get("indices"))};
    // Columns never change, so an optimiser's hundred passes need scan the indices only once.
    static constexpr napi_type_tag kValidated{0x7069706566697401, 0x76616c6964617465};
    if (!column.CheckTypeTag(&kValidated)) {
      matrix.validate();
      column.TypeTag(&kValidated);
    }
    return matrix;
  }
};

template <class Result, class... Args, size_t... I>
Napi::Value call(Result (*kernel)(Args...), const Napi::CallbackInfo& info,
                 std::index_sequence<I...>) {
  std::tuple<std::decay_t<Args>...> args{Marshal<std::decay_t<Args>>::read(info[I])...};
  if constexpr (std::is_void_v<Result>) {
    std::apply(kernel, std::move(args));
    return info.Env().Undefined();
  } else {
    Result result = std::apply(kernel, std::move(args));
    return Marshal<Result>::write(info.Env(), result);
  }
}

// Makes `kernel` callable as exports[name]. This is the one place where exceptions are converted.
template <class Result, class... Args>
void expose(Napi::Object exports, const char* name, Result (*kernel)(Args...)) {
  const auto function = [=](const Napi::CallbackInfo& info) {
    try {
      return call(kernel, info, std::index_sequence_for<Args...>{});
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), std::string(name) + ": " + error.what());
    }
  };
  exports.Set(name, Napi::Function::New(exports.Env(), function, name));
}

}  // namespace pipefit
