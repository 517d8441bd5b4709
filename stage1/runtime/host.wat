;; What a module exports for the JavaScript that carries values in and out of it.

;; Gives one of the spare symbols its name, colon included, and keeps that string for good.
(func $nameSymbol (param $symbol i32) (param $name i32)
  (i32.store (i32.add (global.get $symbolNames) (i32.shl (local.get $symbol) (i32.const 2))) (local.get $name))
  (if (global.get $countsObjects) (then (global.set $liveObjects (i32.sub (global.get $liveObjects) (i32.const 1))))))

;; The message of the run-time error that is about to be reported, once, or 0.
(func $takeFailure (result i32)
  (local $message i32)
  (local.set $message (global.get $failure))
  (global.set $failure (i32.const 0))
  (local.get $message))

;; That error's file (0), line (1) or column (2), or 0 when it has no place.
(func $placeWord (param $index i32) (result i32)
  (i32.load (i32.add (global.get $place) (i32.shl (local.get $index) (i32.const 2)))))
