;; The loops over one row of a gravity model's weights, two 64-bit floats at a time. In JavaScript
;; they take six times as long. Arguments are byte addresses, and rows are padded to four floats.
(module
  (import "host" "memory" (memory 1))

  ;; The sum of a[i] * b[i].
  (func (export "dot") (param $a i32) (param $b i32) (param $bytes i32) (result f64)
    (local $end i32) (local $even v128) (local $odd v128)
    (local.set $end (i32.add (local.get $a) (local.get $bytes)))
    (loop $next
      (local.set $even (f64x2.add (local.get $even)
        (f64x2.mul (v128.load (local.get $a)) (v128.load (local.get $b)))))
      (local.set $odd (f64x2.add (local.get $odd)
        (f64x2.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $next (i32.ne (local.get $end) (local.tee $a (i32.add (local.get $a) (i32.const 32))))))
    (local.set $even (f64x2.add (local.get $even) (local.get $odd)))
    (f64.add (f64x2.extract_lane 0 (local.get $even)) (f64x2.extract_lane 1 (local.get $even))))

  ;; sums[i] += factor * row[i]
  (func (export "addTo") (param $sums i32) (param $row i32) (param $factor f64) (param $bytes i32)
    (local $end i32) (local $both v128)
    (local.set $end (i32.add (local.get $row) (local.get $bytes)))
    (local.set $both (f64x2.splat (local.get $factor)))
    (loop $next
      (v128.store (local.get $sums) (f64x2.add (v128.load (local.get $sums))
        (f64x2.mul (local.get $both) (v128.load (local.get $row)))))
      (v128.store offset=16 (local.get $sums) (f64x2.add (v128.load offset=16 (local.get $sums))
        (f64x2.mul (local.get $both) (v128.load offset=16 (local.get $row)))))
      (local.set $sums (i32.add (local.get $sums) (i32.const 32)))
      (br_if $next (i32.ne (local.get $end) (local.tee $row (i32.add (local.get $row) (i32.const 32)))))))

  ;; row[i] = offsets[i] - steepness * row[i], and returns the largest.
  (func (export "exponents")
    (param $row i32) (param $offsets i32) (param $steepness f64) (param $bytes i32) (result f64)
    (local $end i32) (local $x v128) (local $largest v128)
    (local.set $end (i32.add (local.get $row) (local.get $bytes)))
    (local.set $largest (v128.const f64x2 -inf -inf))
    (loop $next
      (v128.store (local.get $row) (local.tee $x (f64x2.sub (v128.load (local.get $offsets))
        (f64x2.mul (f64x2.splat (local.get $steepness)) (v128.load (local.get $row))))))
      (local.set $largest (f64x2.pmax (local.get $largest) (local.get $x)))
      (local.set $offsets (i32.add (local.get $offsets) (i32.const 16)))
      (br_if $next (i32.ne (local.get $end) (local.tee $row (i32.add (local.get $row) (i32.const 16))))))
    (f64.max (f64x2.extract_lane 0 (local.get $largest)) (f64x2.extract_lane 1 (local.get $largest))))

  ;; row[i] = exp(row[i] - largest), to within 1e-13 of itself; or 0 below exp(-500), where a weight
  ;; cannot matter, and would slow the arithmetic as it neared underflow.
  ;; With x = k ln 2 + r, exp(x) is 2^k exp(r), and exp(r) is P(r) / P(-r) (Padé, of order 5).
  (func (export "exp") (param $row i32) (param $largest f64) (param $bytes i32)
    (local $end i32) (local $x v128) (local $k v128) (local $r v128) (local $square v128)
    (local $even v128) (local $odd v128)
    (local.set $end (i32.add (local.get $row) (local.get $bytes)))
    (loop $next
      (local.set $x (f64x2.sub (v128.load (local.get $row)) (f64x2.splat (local.get $largest))))
      ;; Adding 1.5 * 2^52 rounds to a whole number, and leaves it in the lowest bits.
      (local.set $k (f64x2.add (v128.const f64x2 0x1.8p52 0x1.8p52)
        (f64x2.mul (local.get $x) (v128.const f64x2 1.4426950408889634 1.4426950408889634))))
      (local.set $r (f64x2.sub (local.get $x)
        (f64x2.mul (f64x2.sub (local.get $k) (v128.const f64x2 0x1.8p52 0x1.8p52))
          (v128.const f64x2 0.6931471805599453 0.6931471805599453))))
      (local.set $square (f64x2.mul (local.get $r) (local.get $r)))
      (local.set $even (f64x2.add (v128.const f64x2 30240 30240) (f64x2.mul (local.get $square)
        (f64x2.add (v128.const f64x2 3360 3360) (f64x2.mul (local.get $square) (v128.const f64x2 30 30))))))
      (local.set $odd (f64x2.mul (local.get $r) (f64x2.add (v128.const f64x2 15120 15120)
        (f64x2.mul (local.get $square) (f64x2.add (v128.const f64x2 420 420) (local.get $square))))))
      (v128.store (local.get $row) (v128.and
        (f64x2.gt (local.get $x) (v128.const f64x2 -500 -500))
        (i64x2.add (i64x2.shl (local.get $k) (i32.const 52))
          (f64x2.div (f64x2.add (local.get $even) (local.get $odd))
            (f64x2.sub (local.get $even) (local.get $odd))))))
      (br_if $next (i32.ne (local.get $end) (local.tee $row (i32.add (local.get $row) (i32.const 16))))))))
