// SISR's rules of evaluation, and those of the vendors' dialects, in the language of the tags.
#pragma once

#include <string_view>

namespace espalier::detail {

/// Returns a function of four flat arrays:
///
/// - For each header tag that is global: its number, and its program.
/// - For each other scope with header tags: a function that runs them and returns the functions of
///   that scope's rules, which thus see its variables.
/// - For each use of a rule, in preorder: where its subtree ends in this array, its name and short
///   name, its value, and the range of its words. The value is a string; or a function, or the
///   number of one that a scope returned; or undefined for the value of the last reference.
/// - For each word: its text, confidence, start time and end time (NaN where unknown).
///
/// That gives ["", the JSON, the globals' names], or [what failed, the use, the tag's number].
inline constexpr std::string_view kInterpreter = R"js(function () {
  var global = this, stringify = JSON.stringify, keysOf = Object.keys, create = Object.create;
  var define = Object.defineProperty, seed = 1, made, uses, words, running, declared;
  delete global.Duktape;
  Math.random = function () { return (seed = seed * 48271 % 2147483647) / 2147483647; };

  function factsOf(at) {
    function all(field) {
      var values = [];
      for (var i = uses[at + 4]; i < uses[at + 5]; ++i) values.push(words[4 * i + field]);
      return values;
    }
    function known(number) { return isFinite(number) ? number : undefined; }
    return {
      get text() { return all(0).join(' '); },
      get score() { return known(Math.min.apply(null, all(1))); },
      get starttime() { return known(all(2).shift()); },
      get endtime() { return known(all(3).pop()); }
    };
  }

  var rulesBase = {latest: function () { return running.latest; }};
  var metaBase = {latest: function () { return running.latestFacts; },
                  current: function () { return running.facts(); }};

  function Use(at) {
    this.at = at;
    this.next = at + 6;
    this.rules = create(rulesBase);
  }
  var use = Use.prototype = create(null);
  use.facts = function () { return factsOf(this.at); };
  use.beginMeta = function () { return this.meta = create(metaBase); };
  use.refer = function () {
    var all = uses, child = this.next, name = all[child + 1], alias = all[child + 2];
    this.next = all[child];
    var value = this.latest = this.rules[name] = this.rules[alias] = valueOf(child);
    running = this;
    if (this.meta) this.latestFacts = this.meta[name] = this.meta[alias] = factsOf(child);
    return value;
  };

  function valueOf(at) {
    var all = uses, value = all[at + 3];
    if (typeof value === 'string') return value;
    if (value === undefined) {
      for (var child = at + 6; child < all[at]; child = all[child]) value = valueOf(child);
      return value;
    }
    return (typeof value === 'number' ? made[value] : value)(running = new Use(at));
  }

  function hide(object, name, value) {
    if (!(name in object)) define(object, name, {value: value, writable: true});
  }

  // Nuance: what a tag assigns to is a key of its rule. A new key lands among the globals, from
  // where it is taken before any other rule runs.
  function takeKeys(keys) {
    keysOf(global).forEach(function (name) {
      if (declared.indexOf(name) >= 0) return;
      keys[name] = global[name];
      delete global[name];
    });
  }
  use.beginNuance = function () {
    declared = declared || keysOf(global);
    this.keys = create(null);
    hide(this.keys, 'SWI_literal', this.facts().text);
    hide(this.keys, 'SWI_vars', {});
    return this.keys;
  };
  use.referNuance = function () {
    takeKeys(this.keys);
    var child = this.next, name = uses[child + 2], value = this.refer(), object = Object(value);
    hide(object, 'SWI_literal', factsOf(child).text);
    if (object !== value) ['SWI_meaning', 'MEANING'].forEach(function (key) {
      hide(object, key, value);
    });
    this.keys[name] = this.rules[name] = object;
  };
  use.endNuance = function () {
    var keys = this.keys, rules = this.rules, value = {};
    takeKeys(keys);
    if (keys.SWI_disallow) throw new Error('SWI_disallow rules this sentence out');
    for (var name in keys) if (keys[name] !== rules[name]) value[name] = keys[name];
    return value;
  };

  // Microsoft: an object with nothing but `_value` is that value, and the other way round.
  use.beginMicrosoft = function () {
    if (!('_value' in String.prototype)) [String, Number, Boolean].forEach(function (type) {
      define(type.prototype, '_value', {
        get: function () { return this.valueOf(); },
        set: function () { throw new TypeError('this is a plain value; assign to $ itself'); }
      });
    });
    return {};
  };
  use.endMicrosoft = function (value) {
    return value === Object(value) && keysOf(value).join() === '_value' ? value._value : value;
  };

  return function (headers, scopes, allUses, allWords) {
    uses = allUses;
    words = allWords;
    made = [];
    var header = running = {at: -1};
    try {
      for (var i = 0; i < headers.length; i += 2) {
        header.tag = headers[i];
        headers[i + 1].call(global);
      }
      for (i = 0; i < scopes.length; ++i) made = made.concat(scopes[i].call(global, header));
      var value = valueOf(0);
      running = {};
      return ['', stringify(value) || 'null', keysOf(global).join(' ')];
    } catch (error) {
      return [' failed: ' + error, running.at / 6, running.tag];
    }
  };
})js";

}  // namespace espalier::detail
