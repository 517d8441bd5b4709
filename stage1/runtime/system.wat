;; The runtime's use of WASI: output, errors, arguments and the clock. A module keeps only the imports that it reaches.

(import "wasi_snapshot_preview1" "fd_write" (func $fd_write (param i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "fd_read" (func $fd_read (param i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "poll_oneoff" (func $poll_oneoff (param i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "args_sizes_get" (func $args_sizes_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "args_get" (func $args_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "environ_sizes_get" (func $environ_sizes_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "environ_get" (func $environ_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "clock_time_get" (func $clock_time_get (param i32 i64 i32) (result i32)))
(import "wasi_snapshot_preview1" "random_get" (func $random_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "proc_exit" (func $proc_exit (param i32)))
(import "wasi_snapshot_preview1" "fd_prestat_get" (func $fd_prestat_get (param i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "fd_prestat_dir_name" (func $fd_prestat_dir_name (param i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "fd_readdir" (func $fd_readdir (param i32 i32 i32 i64 i32) (result i32)))
(import "wasi_snapshot_preview1" "fd_sync" (func $fd_sync (param i32) (result i32)))
(import "wasi_snapshot_preview1" "fd_close" (func $fd_close (param i32) (result i32)))
(import "wasi_snapshot_preview1" "path_open" (func $path_open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_filestat_get" (func $path_filestat_get (param i32 i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_readlink" (func $path_readlink (param i32 i32 i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_rename" (func $path_rename (param i32 i32 i32 i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_unlink_file" (func $path_unlink_file (param i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_remove_directory" (func $path_remove_directory (param i32 i32 i32) (result i32)))
(import "wasi_snapshot_preview1" "path_create_directory" (func $path_create_directory (param i32 i32 i32) (result i32)))

;; Where an error is to be reported: the address of a file's name, a line and a column.
(global $place (mut i32) (i32.const 0))

;; WASI's error, or 0, from the last routine that gives a String or a list and so cannot give the error too.
(global $lastError (mut i32) (i32.const 0))

(func $lastHostError (result i32)
  (global.get $lastError))

;; Sleeps until a non-blocking file can be read (event 1) or written (event 2). If the host cannot wait, this returns at
;; once, and the caller's next try is all that is left. The other fields of the subscription at 864 stay zero.
(func $waitUntilReady (param $file i32) (param $event i32)
  (i32.store (i32.const 872) (local.get $event))
  (i32.store (i32.const 880) (local.get $file))
  (drop (call $poll_oneoff (i32.const 864) (i32.const 912) (i32.const 1) (i32.const 944))))

;; Gives how many bytes came: 0 at the end, and after an error, which it leaves in $lastError.
(func $readSome (param $file i32) (param $at i32) (param $room i32) (result i32)
  (i32.store (i32.const 960) (local.get $at))
  (i32.store (i32.const 964) (local.get $room))
  (loop $again
    (global.set $lastError (call $fd_read (local.get $file) (i32.const 960) (i32.const 1) (i32.const 968)))
    (if (i32.eq (global.get $lastError) (i32.const 6)) ;; EAGAIN
      (then (call $waitUntilReady (local.get $file) (i32.const 1)) (br $again))))
  (select (i32.const 0) (i32.load (i32.const 968)) (global.get $lastError)))

;; Gives WASI's error, or 0.
(func $writeAll (param $file i32) (param $at i32) (param $length i32) (result i32)
  (local $error i32)
  (loop $more
    (if (i32.eqz (local.get $length)) (then (return (i32.const 0))))
    (i32.store (i32.const 960) (local.get $at))
    (i32.store (i32.const 964) (local.get $length))
    (local.set $error (call $fd_write (local.get $file) (i32.const 960) (i32.const 1) (i32.const 968)))
    (if (i32.eq (local.get $error) (i32.const 6)) ;; EAGAIN
      (then (call $waitUntilReady (local.get $file) (i32.const 2)) (br $more)))
    (local.set $at (i32.add (local.get $at) (i32.load (i32.const 968))))
    (local.set $length (i32.sub (local.get $length) (i32.load (i32.const 968))))
    (br_if $more (i32.eqz (local.get $error))))
  (local.get $error))

;; Output is not buffered, so none is lost when the engine stops the program.
(func $writeBytes (param $stream i32) (param $at i32) (param $length i32)
  (local $error i32)
  (if (local.tee $error (call $writeAll (local.get $stream) (local.get $at) (local.get $length)))
    (then (call $proc_exit (i32.ne (local.get $error) (i32.const 64))) (unreachable)))) ;; a closed pipe is no failure

(func $write (param $stream i32) (param $text i32) (result i32)
  (call $writeBytes (local.get $stream) (i32.load offset=12 (local.get $text)) (i32.load offset=8 (local.get $text)))
  (i32.const 2))

;; Writes a colon and a number to standard error.
(func $writePosition (param $number i32) (call $writeNumberAfter (i32.const 58) (local.get $number)))

(func $writeNumberAfter (param $character i32) (param $number i32)
  (local $at i32)
  (local.set $at (i32.const 1000))
  (loop $digits
    (i32.store8 (local.get $at) (i32.add (i32.const 48) (i32.rem_u (local.get $number) (i32.const 10))))
    (local.set $at (i32.sub (local.get $at) (i32.const 1)))
    (br_if $digits (local.tee $number (i32.div_u (local.get $number) (i32.const 10)))))
  (i32.store8 (local.get $at) (local.get $character))
  (call $writeBytes (i32.const 2) (local.get $at) (i32.sub (i32.const 1001) (local.get $at))))

(func $complain (param $text i32)
  (drop (call $write (i32.const 2) (local.get $text))))

;; Writes up to eight bytes, the first of them lowest in the number. Unlike a string among the module's constants, these
;; take no room in a module that cannot fail.
(func $complainBriefly (param $bytes i64) (param $length i32)
  (i64.store (i32.const 976) (local.get $bytes))
  (call $writeBytes (i32.const 2) (i32.const 976) (local.get $length)))

(func $startComplaint (call $complainBriefly (i64.const 0x203A726F727265) (i32.const 7))) ;; "error: "
(func $startPlace (call $complainBriefly (i64.const 0x20746120200A) (i32.const 6))) ;; a line break and "  at "
(func $endComplaint (call $complainBriefly (i64.const 0x0A) (i32.const 1)))

(global $failure (mut i32) (i32.const 0))

(func $fail (param $message i32)
  (global.set $failure (local.get $message))
  (call $startComplaint)
  (call $complain (local.get $message))
  ;; trace: (call $outlinedWriteTrace) (global.set $place (i32.const 0))
  (if (global.get $place)
    (then
      (call $startPlace)
      (call $complain (i32.load (global.get $place)))
      (call $writePosition (i32.load offset=4 (global.get $place)))
      (call $writePosition (i32.load offset=8 (global.get $place)))))
  (call $endComplaint)
  (call $proc_exit (i32.const 70))
  (unreachable))

(func $outOfMemory
  (global.set $place (i32.const 0))
  (call $fail (global.get $outOfMemoryText)))

(func $exit (param $status i32) (result i32)
  (call $proc_exit (local.get $status))
  (unreachable))

(func $now (result f64)
  (drop (call $clock_time_get (i32.const 0) (i64.const 1000000) (i32.const 960)))
  (f64.convert_i64_u (i64.div_u (i64.load (i32.const 960)) (i64.const 1000000))))

;; In milliseconds.
(func $monotonic (result f64)
  (drop (call $clock_time_get (i32.const 1) (i64.const 1000) (i32.const 960)))
  (f64.div (f64.convert_i64_u (i64.load (i32.const 960))) (f64.const 1000000)))

;; Subscribes to the monotonic clock, and leaves the timeout zero again for $waitUntilReady.
(func $sleep (param $milliseconds f64) (result i32)
  (i32.store (i32.const 872) (i32.const 0))
  (i32.store (i32.const 880) (i32.const 1))
  (i64.store (i32.const 888) (i64.trunc_sat_f64_u (f64.ceil (f64.mul (local.get $milliseconds) (f64.const 1000000)))))
  (drop (call $poll_oneoff (i32.const 864) (i32.const 912) (i32.const 1) (i32.const 944)))
  (i64.store (i32.const 888) (i64.const 0))
  (i32.const 2))

(func $entropy (result f64)
  (if (result f64) (call $random_get (i32.const 960) (i32.const 4))
    (then (f64.const -1))
    (else (f64.convert_i32_u (i32.load (i32.const 960))))))

(func $arguments (result i32)
  (local $buffer i32)
  (call $noteError (call $args_sizes_get (i32.const 960) (i32.const 964)))
  (local.set $buffer (call $bufferForStrings))
  (if (i32.load (i32.const 960))
    (then
      (call $noteError
        (call $args_get (call $firstOf (local.get $buffer)) (call $afterPointers (local.get $buffer))))))
  (call $stringsIn (local.get $buffer) (i32.ne (i32.load (i32.const 960)) (i32.const 0))))

(func $environment (result i32)
  (local $buffer i32)
  (call $noteError (call $environ_sizes_get (i32.const 960) (i32.const 964)))
  (local.set $buffer (call $bufferForStrings))
  (if (i32.load (i32.const 960))
    (then
      (call $noteError
        (call $environ_get (call $firstOf (local.get $buffer)) (call $afterPointers (local.get $buffer))))))
  (call $stringsIn (local.get $buffer) (i32.const 0)))

;; After an error there are no strings to read, so their number and size become 0.
(func $noteError (param $error i32)
  (global.set $lastError (local.get $error))
  (if (local.get $error) (then (i64.store (i32.const 960) (i64.const 0)))))

;; WASI has left the number of strings at 960 and their size at 964. It then fills in their addresses and their bytes.
(func $bufferForStrings (result i32)
  (call $listOfLength
    (i32.add (i32.add (i32.load (i32.const 960)) (i32.shr_u (i32.load (i32.const 964)) (i32.const 2))) (i32.const 1))
    (i32.const 2)))

(func $afterPointers (param $buffer i32) (result i32)
  (i32.add (i32.load offset=12 (local.get $buffer)) (i32.shl (i32.load (i32.const 960)) (i32.const 2))))

(func $stringsIn (param $buffer i32) (param $skipped i32) (result i32)
  (local $list i32) (local $count i32) (local $from i32) (local $to i32)
  (local.set $count (i32.sub (i32.load (i32.const 960)) (local.get $skipped)))
  (local.set $list (call $listOfLength (local.get $count) (i32.const 6)))
  (loop $each
    (if (local.get $count)
      (then
        (local.set $count (i32.sub (local.get $count) (i32.const 1)))
        (local.set $from (i32.load (i32.add
          (i32.load offset=12 (local.get $buffer))
          (i32.shl (i32.add (local.get $count) (local.get $skipped)) (i32.const 2)))))
        (local.set $to (local.get $from))
        (loop $toZero
          (if (i32.load8_u (local.get $to))
            (then (local.set $to (i32.add (local.get $to) (i32.const 1))) (br $toZero))))
        (i32.store
          (i32.add (i32.load offset=12 (local.get $list)) (i32.shl (local.get $count) (i32.const 2)))
          (call $decode (local.get $from) (local.get $to)))
        (br $each))))
  (call $release (local.get $buffer))
  (local.get $list))
