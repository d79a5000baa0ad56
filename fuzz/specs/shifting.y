%algorithm ielr
%include "language.y"
