;; Files, through the WASI imports of system.wat. Theta.Internal.Disk says what each routine does.

(func $firstOf (param $text i32) (result i32) (i32.load offset=12 (local.get $text)))
(func $lengthOf (param $text i32) (result i32) (i32.load offset=8 (local.get $text)))

;; WASI answers with a number at 960.
(func $answerOr (param $error i32) (result f64)
  (f64.convert_i32_s (select (i32.sub (i32.const 0) (local.get $error)) (i32.load (i32.const 960)) (local.get $error))))

;; Lets go of a sequence of bytes, and gives their text.
(func $textOf (param $bytes i32) (result i32)
  (call $decode (call $firstOf (local.get $bytes)) (call $endOf (local.get $bytes)))
  (call $release (local.get $bytes)))

(func $folderName (param $folder i32) (result i32)
  (local $name i32)
  (global.set $lastError (call $fd_prestat_get (local.get $folder) (i32.const 960)))
  (local.set $name (call $listOfLength
    (select (i32.const 0) (i32.load (i32.const 964)) (global.get $lastError))
    (i32.const 0)))
  (if (call $lengthOf (local.get $name))
    (then
      (memory.fill (call $firstOf (local.get $name)) (i32.const 0) (call $lengthOf (local.get $name)))
      (drop (call $fd_prestat_dir_name
        (local.get $folder)
        (call $firstOf (local.get $name))
        (call $lengthOf (local.get $name))))))
  (call $textOf (local.get $name)))

(func $fileKind (param $folder i32) (param $path i32) (param $follows i32) (result f64)
  (local $error i32)
  (local.set $error (call $path_filestat_get
    (local.get $folder)
      (local.get $follows)
      (call $firstOf (local.get $path))
      (call $lengthOf (local.get $path))
      (i32.const 960)))
  (i32.store (i32.const 960) (i32.load8_u (i32.const 976)))
  (call $answerOr (local.get $error)))

(func $linkTarget (param $folder i32) (param $path i32) (result i32)
  (local $target i32)
  (local.set $target (call $listReserve (i32.const 4096) (i32.const 0)))
  (global.set $lastError (call $path_readlink
    (local.get $folder) (call $firstOf (local.get $path)) (call $lengthOf (local.get $path))
    (call $firstOf (local.get $target)) (i32.const 4096) (i32.const 960)))
  (i32.store offset=8 (local.get $target) (select (i32.const 0) (i32.load (i32.const 960)) (global.get $lastError)))
  (call $textOf (local.get $target)))

(func $fileOpen (param $folder i32) (param $path i32) (param $how i32) (param $rights i32) (param $flags i32)
    (result f64)
  (call $answerOr (call $path_open
    (local.get $folder) (i32.const 1) (call $firstOf (local.get $path)) (call $lengthOf (local.get $path))
    (local.get $how) (i64.extend_i32_u (local.get $rights)) (i64.const 0) (local.get $flags) (i32.const 960))))

(func $fileSync (param $file i32) (result i32)
  (call $fd_sync (local.get $file)))

(func $fileClose (param $file i32) (result i32)
  (call $fd_close (local.get $file)))

;; All that is left of a file, as a sequence of bytes.
(func $readRest (param $file i32) (result i32)
  (local $bytes i32) (local $count i32)
  (local.set $bytes (call $stringOfLength (i32.const 0) (i32.const 0)))
  (loop $more
    (local.set $bytes (call $makeRoom (local.get $bytes) (i32.const 0) (i32.const 0) (i32.const 65536)))
    (local.set $count (call $readSome (local.get $file) (call $endOf (local.get $bytes)) (i32.const 65536)))
    (i32.store offset=8 (local.get $bytes) (i32.add (call $lengthOf (local.get $bytes)) (local.get $count)))
    (br_if $more (local.get $count)))
  (local.get $bytes))

(func $fileText (param $file i32) (result i32)
  (local $bytes i32) (local $text i32)
  (local.set $bytes (call $readRest (local.get $file)))
  (if (call $isMarkedUtf16 (local.get $bytes))
    (then (local.set $text (call $decodeUtf16 (call $firstOf (local.get $bytes)) (call $endOf (local.get $bytes)))))
    (else
      ;; Decoding changes nothing exactly when the bytes are UTF-8.
      (local.set $text (call $decode (call $firstOf (local.get $bytes)) (call $endOf (local.get $bytes))))
      (if (i32.eqz (call $sameText (local.get $bytes) (local.get $text))) (then (call $rejectText (i32.const 25))))))
  (call $release (local.get $bytes))
  (local.get $text))

;; An error in reading comes first, as it may be why the text is cut short.
(func $rejectText (param $error i32)
  (if (i32.eqz (global.get $lastError)) (then (global.set $lastError (local.get $error)))))

;; The byte-order mark of UTF-32LE starts like that of UTF-16LE.
(func $isMarkedUtf16 (param $bytes i32) (result i32)
  (local $mark i32)
  (if (i32.lt_u (call $lengthOf (local.get $bytes)) (i32.const 2)) (then (return (i32.const 0))))
  (if (i32.ge_u (call $lengthOf (local.get $bytes)) (i32.const 4))
    (then
      (if (i32.eq (i32.load (call $firstOf (local.get $bytes))) (i32.const 0xFEFF)) (then (return (i32.const 0))))))
  (local.set $mark (i32.load16_u (call $firstOf (local.get $bytes))))
  (i32.or (i32.eq (local.get $mark) (i32.const 0xFEFF)) (i32.eq (local.get $mark) (i32.const 0xFFFE))))

;; The bytes start with a byte-order mark, which is kept. An odd byte or an unpaired surrogate is the error 1000.
(func $decodeUtf16 (param $at i32) (param $end i32) (result i32)
  (local $text i32) (local $isBigEndian i32) (local $code i32) (local $low i32)
  (local.set $text (call $stringOfLength (i32.const 0) (i32.const 0)))
  (local.set $isBigEndian (i32.eq (i32.load8_u (local.get $at)) (i32.const 0xFE)))
  (block $invalid
    (br_if $invalid (i32.and (i32.sub (local.get $end) (local.get $at)) (i32.const 1)))
    (loop $codePoints
      (if (i32.eq (local.get $at) (local.get $end)) (then (return (local.get $text))))
      (local.set $code (call $codeUnitAt (local.get $at) (local.get $isBigEndian)))
      (local.set $at (i32.add (local.get $at) (i32.const 2)))
      (if (i32.eq (i32.and (local.get $code) (i32.const 0xF800)) (i32.const 0xD800))
        (then
          (br_if $invalid (i32.ge_u (local.get $code) (i32.const 0xDC00)))
          (br_if $invalid (i32.eq (local.get $at) (local.get $end)))
          (local.set $low (i32.sub (call $codeUnitAt (local.get $at) (local.get $isBigEndian)) (i32.const 0xDC00)))
          (br_if $invalid (i32.ge_u (local.get $low) (i32.const 0x400)))
          (local.set $at (i32.add (local.get $at) (i32.const 2)))
          (local.set $code (i32.add
            (i32.add (i32.const 0x10000) (local.get $low))
            (i32.shl (i32.sub (local.get $code) (i32.const 0xD800)) (i32.const 10))))))
      (local.set $text (call $stringAppendCode (local.get $text) (local.get $code)))
      (br $codePoints)))
  (call $rejectText (i32.const 1000))
  (local.get $text))

(func $codeUnitAt (param $at i32) (param $isBigEndian i32) (result i32)
  (i32.or
    (i32.load8_u (i32.add (local.get $at) (local.get $isBigEndian)))
    (i32.shl (i32.load8_u (i32.add (local.get $at) (i32.eqz (local.get $isBigEndian)))) (i32.const 8))))

(func $fileBytes (param $file i32) (result i32)
  (local $bytes i32) (local $list i32) (local $i i32)
  (local.set $bytes (call $readRest (local.get $file)))
  (local.set $list (call $listOfLength (local.tee $i (call $lengthOf (local.get $bytes))) (i32.const 3)))
  (loop $each
    (if (local.get $i)
      (then
        (local.set $i (i32.sub (local.get $i) (i32.const 1)))
        (f64.store
          (i32.add (call $firstOf (local.get $list)) (i32.shl (local.get $i) (i32.const 3)))
          (f64.convert_i32_u (i32.load8_u (i32.add (call $firstOf (local.get $bytes)) (local.get $i)))))
        (br $each))))
  (call $release (local.get $bytes))
  (local.get $list))

;; An entry has the cookie of the next at 0, its name's length at 16 and its name at 24. The last one may be cut off.
;; WASI says that a buffer which is not full is the last, but Bun's is not. So this asks until no new entry comes.
(func $folderEntries (param $folder i32) (result i32)
  (local $names i32) (local $buffer i32) (local $cookie i64) (local $at i32) (local $end i32) (local $next i32)
  (local $name i32) (local $askedFrom i64)
  (local.set $names (call $stringOfLength (i32.const 0) (i32.const 0)))
  (local.set $buffer (call $listOfLength (i32.const 65536) (i32.const 0)))
  (block $done
    (loop $buffers
      (local.set $at (call $firstOf (local.get $buffer)))
      (global.set $lastError (call $fd_readdir
        (local.get $folder)
        (local.get $at)
        (i32.const 65536)
        (local.tee $askedFrom (local.get $cookie))
        (i32.const 960)))
      (br_if $done (global.get $lastError))
      (local.set $end (i32.add (local.get $at) (i32.load (i32.const 960))))
      (block $used
        (loop $entries
          (br_if $used (i32.gt_u (local.tee $name (i32.add (local.get $at) (i32.const 24))) (local.get $end)))
          (br_if $used (i32.gt_u
            (local.tee $next (i32.add (local.get $name) (i32.load offset=16 (local.get $at))))
            (local.get $end)))
          (local.set $name (call $decode (local.get $name) (local.get $next)))
          (local.set $names (call $stringAppendCode
            (call $stringConcat (local.get $names) (local.get $name))
            (i32.const 47)))
          (call $release (local.get $name))
          (local.set $cookie (i64.load (local.get $at)))
          (local.set $at (local.get $next))
          (br $entries)))
      (br_if $buffers (i64.ne (local.get $cookie) (local.get $askedFrom)))))
  (call $release (local.get $buffer))
  (local.get $names))

(func $fileWrite (param $file i32) (param $text i32) (result i32)
  (call $writeAll (local.get $file) (call $firstOf (local.get $text)) (call $lengthOf (local.get $text))))

(func $fileRename (param $folder i32) (param $from i32) (param $to i32) (result i32)
  (call $path_rename
    (local.get $folder) (call $firstOf (local.get $from)) (call $lengthOf (local.get $from))
    (local.get $folder) (call $firstOf (local.get $to)) (call $lengthOf (local.get $to))))

(func $fileRemove (param $folder i32) (param $path i32) (result i32)
  (call $path_unlink_file (local.get $folder) (call $firstOf (local.get $path)) (call $lengthOf (local.get $path))))

(func $folderRemove (param $folder i32) (param $path i32) (result i32)
  (call $path_remove_directory
    (local.get $folder)
    (call $firstOf (local.get $path))
    (call $lengthOf (local.get $path))))

(func $folderMake (param $folder i32) (param $path i32) (result i32)
  (call $path_create_directory
    (local.get $folder)
    (call $firstOf (local.get $path))
    (call $lengthOf (local.get $path))))
