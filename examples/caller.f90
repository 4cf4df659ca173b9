! How long are the orbits of Halley and Encke? The C interface, through iso_c_binding.
program caller
  use, intrinsic :: iso_c_binding
  implicit none

  interface
    integer(c_int) function orbitlen_orbit_lengths(context, method, a, e, lengths, count) bind(c)
      import :: c_char, c_double, c_int, c_ptr, c_size_t
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: method(*)
      real(c_double), intent(in) :: a(*), e(*)
      real(c_double), intent(out) :: lengths(*)
      integer(c_size_t), value :: count
    end function
  end interface

  real(c_double), parameter :: a(2) = [17.834144d0, 2.215141d0]
  real(c_double), parameter :: e(2) = [0.9671429d0, 0.8483395d0]
  real(c_double) :: lengths(2)

  if (orbitlen_orbit_lengths(c_null_ptr, "exact"//c_null_char, a, e, lengths, size(a, kind=c_size_t)) /= 0) then
    error stop "orbitlen refused the elements"
  end if
  print "('Halley: ', f0.4, ' au, Encke: ', f0.4, ' au')", lengths
end program
